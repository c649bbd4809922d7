package io.headroom.coordinator.admm;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Trial;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.coordinator.tree.TreeSolver;
import java.util.Optional;

/**
 * Where the rounds begin.
 *
 * @param x the coordinator's variables
 * @param states the agents' states
 * @param warm whether they come from the answer to a similar study
 */
public record Start(double[] x, double[] states, boolean warm) {
  /** The first accuracy of the upper level after a warm start. */
  static final double WARM_ACCURACY = 1e-3;

  /** The power flow of a dispatch within the limits, or the paper's flat start; no multipliers. */
  public static Start cold(Consensus consensus, Feasibility feasibility) {
    double[] none = new double[feasibility.least().pMw().length];
    Trial trial =
        consensus.settings().paper()
            ? new Trial(consensus.program(), none, none, Optional.empty())
            : feasibility.closest();
    double[] x = trial.variables();
    return new Start(x, consensus.states(x), false);
  }

  /**
   * The power flow of a similar study's dispatch, with the multipliers that held there. Each agent
   * takes over the part of its cone's multiplier that the convex side cannot have.
   */
  public static Optional<Start> from(LocalOptimum similar, Consensus consensus, UpperLevel upper) {
    ConeProgram program = consensus.program();
    if (similar.variables().length != program.variables()) {
      return Optional.empty();
    }
    Trial trial = Trial.of(program, similar.variables());
    if (trial.flow().isEmpty()) {
      return Optional.empty();
    }
    double[] x = trial.variables();
    double[] states = consensus.states(x);
    double[] convexPart = new double[program.network.size];
    for (int k = 0; k < convexPart.length; k++) {
      convexPart[k] = Math.max(0, similar.currentPrice(k));
      if (similar.currentPrice(k) < 0) {
        consensus.charge(states, k, -similar.currentPrice(k));
      }
    }
    if (upper instanceof TreeSolver tree) {
      tree.startFrom(similar, x, convexPart);
    }
    return Optional.of(new Start(x, states, true));
  }
}
