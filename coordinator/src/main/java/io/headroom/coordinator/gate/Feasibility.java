package io.headroom.coordinator.gate;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.tree.LeastViolation;
import io.headroom.coordinator.tree.LeastViolation.Outcome;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether any dispatch keeps the limits. Each answer is worked out when first asked for. */
public final class Feasibility {
  private static final double[] SHARES_TRIED = {0.25, 0.5, 1};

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

  /**
   * Where reactance dominates, voltage can rise with a little PV and fall again with much, so a
   * search from the least PV is not enough.
   */
  private Trial search() {
    for (double share : SHARES_TRIED) {
      Trial equal = Trial.atShare(program, share);
      if (equal.excess() <= 0) {
        return equal;
      }
    }
    Trial best = least;
    for (Trial start : List.of(least, Trial.atShare(program, 1))) {
      LeastViolation found = LeastViolation.search(program, start.variables(), true);
      Trial trial = Trial.rounded(program, found.x());
      if (trial.keepsLimits()) {
        return trial;
      }
      if (found.outcome() == Outcome.BROKEN) {
        best =
            trial.flow().isPresent() && (!locallyBroken || trial.excess() < best.excess())
                ? trial
                : best;
        locallyBroken = true;
      }
    }
    return best;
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
