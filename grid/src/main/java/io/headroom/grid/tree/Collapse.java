package io.headroom.grid.tree;

import io.headroom.grid.InputException;
import io.headroom.grid.model.Notes;

/** Says why a network has no power flow. */
final class Collapse {
  private static final double SMALLEST_SHARE = 1e-12;

  private Collapse() {}

  static InputException explain(Network net, double[] p, double[] q) {

    PowerFlow flow = new PowerFlow(net);
    double carried = SMALLEST_SHARE;
    double failed = 1;
    int weakest = -1;
    for (int i = 0; i < 20; i++) {
      double share = Math.sqrt(carried * failed);
      State state =
          flow.solve(part(p, net.demandP, share), part(q, net.demandQ, share)).orElse(null);
      if (state == null) {
        failed = share;
      } else {
        carried = share;
        weakest = lowestVoltage(state);
      }
    }
    return weakest < 0
        ? Notes.noSolution(net.study.feeder())
        : Notes.collapse(net.study.feeder(), net.bus(weakest).id(), carried);
  }

  /** The injection that leaves a share of the net power at every node. */
  private static double[] part(double[] injection, double[] demand, double share) {
    double[] part = new double[injection.length];
    for (int node = 0; node < part.length; node++) {
      part[node] = share * injection[node] + (1 - share) * demand[node];
    }
    return part;
  }

  private static int lowestVoltage(State state) {
    int lowest = 0;
    for (int node = 1; node < state.network.size; node++) {
      lowest = state.vmPu(node) < state.vmPu(lowest) ? node : lowest;
    }
    return lowest;
  }
}
