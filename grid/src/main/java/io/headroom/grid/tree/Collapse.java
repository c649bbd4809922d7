package io.headroom.grid.tree;

import io.headroom.grid.InputException;
import java.util.Locale;

/** Says why a network has no power flow. */
final class Collapse {
  private static final double SMALLEST_SHARE = 1e-12;

  /** A feeder that carries less than this share of its load is more likely misread than weak. */
  private static final double WRONG_UNITS = 0.2;

  private Collapse() {}

  static InputException explain(Network net, double[] p, double[] q) {
    String name = net.study.feeder().name();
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
    if (weakest < 0) {
      return new InputException(
          name
              + ": the power flow has no solution even with no load. Check the units of impedances and"
              + " shunts, and that reactance separates each generator that holds a voltage from the next");
    }
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s: the power flow has no solution: the voltage collapses, first at bus %s, beyond %.3g%% of"
                + " this load and generation. %s",
            name,
            net.bus(weakest).id(),
            100 * carried,
            carried < WRONG_UNITS
                ? "Check the units: ohms may have been taken for per-unit, or kW for MW"
                : "Check the loads, or lower them with --load-scale"));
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
