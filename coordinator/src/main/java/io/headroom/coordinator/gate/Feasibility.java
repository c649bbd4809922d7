package io.headroom.coordinator.gate;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.tree.LeastViolation;
import io.headroom.coordinator.tree.LeastViolation.Outcome;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import org.jspecify.annotations.Nullable;

/** Whether any dispatch keeps the limits. Each answer is worked out when first asked for. */
public final class Feasibility {
  private final ConeProgram program;
  private final Trial least;
  private @Nullable Trial closest;
  private boolean locallyBroken;
  private @Nullable Boolean proven;

  public Feasibility(ConeProgram program) {
    this.program = program;
    least = Trial.atShare(program, 0);
  }

  /** The program in question. */
  public ConeProgram program() {
    return program;
  }

  /** Every site at the least that it may have. */
  public Trial least() {
    return least;
  }

  /** The best dispatch to start from, of those worked out so far. */
  public Trial best() {
    return closest != null && closest.flow().isPresent() ? closest : least;
  }

  /** Refuses a feeder whose loads are beyond collapse, with or without the PV. */
  public void requirePowerFlow() {
    if (least.flow().isPresent()) {
      return;
    }
    Network net = program.network;
    PowerFlow flow = new PowerFlow(net);
    double[] none = new double[net.nodes];
    if (flow.solve(none, none).isEmpty() && closest().flow().isEmpty()) {
      throw flow.collapse(none, none);
    }
  }

  /** A dispatch that keeps the limits or, if none was found, the one that breaks them least. */
  public Trial closest() {
    if (closest == null) {
      closest = least.keepsLimits() ? least : search();
    }
    return closest;
  }

  /** Whether the violation has a positive minimum, be it a local one. */
  public boolean infeasible() {
    return !closest().keepsLimits() && (locallyBroken || proven());
  }

  /** Whether even the relaxation has no point within the limits, or the dispatch has no freedom. */
  public boolean proven() {
    if (proven == null) {
      proven =
          !closest().keepsLimits()
              && (program.units.stream()
                      .noneMatch(unit -> unit.site() >= 0 && (unit.movesP() || unit.movesQ()))
                  || regulatorOutsideBand()
                  || LeastViolation.search(program, least.variables(), false).outcome()
                      == Outcome.BROKEN);
    }
    return proven;
  }

  private Trial search() {
    LeastViolation found = LeastViolation.search(program, least.variables(), true);
    locallyBroken = found.outcome() == Outcome.BROKEN;
    Trial trial = Trial.rounded(program, found.x());
    boolean useful =
        trial.keepsLimits() || (found.outcome() != Outcome.UNKNOWN && trial.flow().isPresent());
    return useful ? trial : least;
  }

  private boolean regulatorOutsideBand() {
    Network net = program.network;
    for (int k = 0; k < net.size; k++) {
      if (net.heldV[k] != 0 && (net.heldV[k] < net.lowestV(k) || net.heldV[k] > net.highestV(k))) {
        return true;
      }
    }
    return false;
  }
}
