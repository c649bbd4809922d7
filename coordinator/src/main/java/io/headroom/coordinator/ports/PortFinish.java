package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.sparse.InteriorPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The searches that take the rounds' answer to optima of the exact problem. */
record PortFinish(CoreProgram core, InteriorPoint method, Deadline deadline) {
  /** A gap this wide smooths small local optima away before it closes. */
  private static final double WIDE = 1;

  /** Where no feed has this share of the whole, local optima differ too little to look for more. */
  private static final double WEIGHTY = 0.01;

  /** The wide search's optimum is preferred if it is better by this share of the whole. */
  private static final double BETTER = 1e-5;

  /** The optima that keep the limits, the preferred one first. */
  List<Optimum> optima(StartingPoint start, ProgramState last, double[] x, double distance) {
    double whole = core.net.costUnit;
    List<PortOptimum> found = new ArrayList<>();
    from(last).optimum(x, distance).filter(PortOptimum::keepsLimits).ifPresent(found::add);
    if (!start.warm() && core.net.feeds.stream().anyMatch(feed -> feed.size() > WEIGHTY * whole)) {
      from(last).optimum(x, WIDE).filter(PortOptimum::keepsLimits).ifPresent(found::add);
    }
    if (found.isEmpty()) {
      // Where little room is left the rounds can lose it, but their start still has it.
      from(start.iterate())
          .nearestOptimum(start.x())
          .filter(PortOptimum::keepsLimits)
          .ifPresent(found::add);
    }
    if (found.size() > 1
        && found.get(1).objectiveMw() > found.get(0).objectiveMw() + BETTER * whole) {
      Collections.reverse(found);
    }
    return List.copyOf(found);
  }

  private ExactSearch from(ProgramState iterate) {
    core.moveTo(iterate);
    return new ExactSearch(core, method, deadline);
  }
}
