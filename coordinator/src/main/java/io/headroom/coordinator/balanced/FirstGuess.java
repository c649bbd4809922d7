package io.headroom.coordinator.balanced;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.grid.tree.Network;
import java.util.Arrays;

/**
 * A dispatch for the rounds to start from. The agents shape their penalties around the flows at the
 * start, so one of about the optimum's size saves a round over no PV. It need not keep the limits.
 */
final class FirstGuess {
  /** The typical flows overrate what a feeder takes, since each is capped on its own. */
  private static final double SHARE = 0.8;

  /** Below this many nodes a round costs next to nothing, and no PV is the safer start. */
  private static final int LEAST_NODES = 200;

  private FirstGuess() {}

  /** Whether rounds and steps are worth saving. */
  static boolean pays(ConeProgram program) {
    return program.network.size >= LEAST_NODES;
  }

  /** Variables in which each link carries at most a share of its typical flow. Only p is set. */
  static double[] of(ConeProgram program) {
    Network net = program.network;
    double[] offered = new double[net.nodes];
    program.units.forEach(unit -> offered[unit.node()] += unit.pMax());
    double[] passed = new double[net.nodes];
    Arrays.fill(passed, 1);
    for (int k = net.size - 1; k >= 0; k--) {
      passed[k] = offered[k] > program.scales.flow[k] ? program.scales.flow[k] / offered[k] : 1;
      offered[net.parent[k]] += passed[k] * offered[k];
    }
    for (int k = 0; k < net.size; k++) {
      passed[k] *= passed[net.parent[k]];
    }
    double[] x = new double[program.variables()];
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      x[program.unitAt(u)] = SHARE * passed[unit.node()] * unit.pMax();
    }
    return x;
  }
}
