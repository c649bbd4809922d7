package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.sparse.InteriorPoint;
import io.headroom.coordinator.sparse.TileSystem;
import java.util.Optional;

/**
 * Newton steps on the exact equations, to a local optimum or else to the least violation. The ports
 * and the limits are exact in every step. The loads, which bend little, get new tangents in each
 * pass, until those miss next to nothing.
 */
final class ExactSearch {
  private static final double FIRST_ACCURACY = 1e-3;
  private static final double ACCURACY = 1e-6;
  private static final double FPASS = 0.1;
  private static final double FNEXT = 0.003;

  /** The share of a limit's range, or of a load's power, that the last pass may miss. */
  private static final double NEGLIGIBLE = 2e-6;

  private static final int MOST_PASSES = 30;

  private final CoreProgram core;
  private final PortNetwork net;
  private final InteriorPoint method;
  private final Deadline deadline;
  private final LoadTangents loads;

  /** A search from the iterate that the program is at. */
  ExactSearch(CoreProgram core, InteriorPoint method, Deadline deadline) {
    this.deadline = deadline;
    this.core = core;
    this.method = method;
    net = core.net;
    loads = new LoadTangents(net.loads);
  }

  /** Searches from x, whose objective is about this share of the cost from the optimum's. */
  Optional<PortOptimum> from(double[] start, double firstDistance) {
    int firstStep = method.steps();
    double[] x = start;
    double distance = firstDistance;
    double accuracy = Math.max(ACCURACY, Math.min(FIRST_ACCURACY, FNEXT * distance));
    loads.moveTo(x);
    for (int pass = 0; pass < MOST_PASSES && !deadline.passed(); pass++) {
      state(x);
      if (method
          .solve(core.program(true, this::addExact), core.v, distance, accuracy)
          .isPresent()) {
        break;
      }
      x = core.expand();
      double broken = Math.max(core.watch(x), core.watchlist().drift(core.v));
      double lm = loads.moveTo(x);
      double missed = Math.max(core.release(x) ? 1 : broken, lm);
      if (accuracy == ACCURACY && missed <= NEGLIGIBLE) {
        net.setExactCurrents(x);
        return Optional.of(
            new PortOptimum(
                net,
                core.network(),
                core.iterate(),
                x,
                method.steps() - firstStep,
                core.watchlist().worstExcess()));
      }
      distance = Math.min(0.1, Math.max(accuracy, FPASS * missed));
      accuracy = Math.max(ACCURACY, Math.min(accuracy / 3, FNEXT * distance));
    }
    return Optional.empty();
  }

  private void state(double[] x) {
    core.begin();
    loads.addTo(core);
    core.condense(side -> net.sides.inequality(side, x, core.tiling.tileOf));
  }

  private void addExact(double[] v, TileSystem newton) {
    for (int i = 0; i < net.feeds.size(); i++) {
      Feed feed = net.feeds.get(i);
      for (int port = feed.firstPort(); port < feed.firstPort() + feed.ports(); port++) {
        PortTerms.addExact(newton, core.tiling.ports[port], feed.share(), v);
      }
    }
    for (int i = 0; i < core.holdings.size(); i++) {
      core.holdings.get(i).addExact(newton, v);
    }
  }
}
