package io.headroom.engine.map.tree;

import static io.headroom.grid.model.OperatingPoint.LOADING_TOLERANCE;
import static io.headroom.grid.model.OperatingPoint.VOLTAGE_TOLERANCE_PU;

import io.headroom.engine.map.Stop.Reason;
import io.headroom.engine.map.Watched;
import io.headroom.engine.map.tree.Guard.Cause;
import io.headroom.grid.Limit;
import io.headroom.grid.tree.BranchLimit;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.Arrays;

/** The feeder before anything new is connected: its power flow, and every limit as a guard. */
final class Baseline {
  /** Keeps rounding from breaking a limit that is met exactly, as by a regulator. */
  private static final double ROUNDING = 1e-10;

  private static final double REVERSE_FLOW_TOLERANCE_MW = 1e-6;

  final Network net;
  final State state;

  /** What the study's own sites feed in. */
  private final double[] injection;

  /** The reactive demand less theirs. */
  final double[] demandQ;

  /** Each node's bounds on v. */
  final Guard[] above;

  final Guard[] below;

  /** The limits on each node's link, or on a source's reverse flow. */
  final Guard[][] onFlow;

  Baseline(Network network, double[] pMw, double[] qMvar, Watched watched) {
    net = network;
    state = (State) net.flow(pMw, qMvar).orElseThrow(() -> network.collapse(pMw, qMvar));
    injection = net.sites.injection(pMw);
    demandQ = net.sites.injection(qMvar);
    Arrays.setAll(demandQ, node -> network.demandQ[node] - demandQ[node]);
    above = new Guard[net.nodes];
    below = new Guard[net.nodes];
    onFlow = new Guard[net.nodes][];
    Arrays.fill(onFlow, new Guard[0]);
    double changePu = watched.voltageChangePu();
    for (int node = 0; node < net.nodes; node++) {
      above[node] =
          voltage(
              node, 1, watched.voltage() ? net.vmaxPu[node] : Double.POSITIVE_INFINITY, changePu);
      below[node] = voltage(node, -1, watched.voltage() ? net.vminPu[node] : 0, changePu);
    }
    if (watched.thermal()) {
      net.branchLimits.forEach(this::addBranchLimit);
    }
    if (Double.isFinite(watched.reverseFlowMw())) {
      addReverseFlow(watched.reverseFlowMw());
    }
  }

  /** The active power that a node feeds in whatever its voltage. */
  double fixedP(int node) {
    return injection[node] - net.demandP[node];
  }

  private Guard voltage(int node, int sign, double limitPu, double changePu) {
    String bus = net.bus(node).id();
    double vm = state.vmPu(node);
    double excess = sign * (vm - limitPu);
    boolean violated = excess > VOLTAGE_TOLERANCE_PU;
    double room = violated ? VOLTAGE_TOLERANCE_PU : Math.max(-excess, ROUNDING);
    boolean byChange = changePu < room && !net.bus(node).internal();
    double boundPu = Math.max(0, vm + sign * (byChange ? changePu : room));
    return Guard.onVoltage(
        new Cause(byChange ? Reason.VOLTAGE_CHANGE : Reason.VOLTAGE, bus, false),
        sign,
        boundPu > 0 ? net.referred(node, boundPu) : Double.NEGATIVE_INFINITY,
        violated && !byChange);
  }

  private void addBranchLimit(BranchLimit row) {
    LinearLimit side = row.row();
    double usage = row.usage(state);
    boolean violated = usage > 1 + LOADING_TOLERANCE;
    double most = violated ? usage + LOADING_TOLERANCE : Math.max(1, usage + ROUNDING);
    double ceiling = row.kind() == Limit.Kind.THERMAL ? most * most : most;
    Cause cause = new Cause(Reason.THERMAL, net.branchId(row), true);
    add(
        row.node(),
        new Guard(cause, side.onV(), side.onL(), side.onP(), side.onQ(), 1, ceiling, violated));
  }

  private void addReverseFlow(double limitMw) {
    for (int source = net.size; source < net.nodes; source++) {
      double mw = state.p[source] * net.baseMva;
      boolean violated = mw > limitMw + REVERSE_FLOW_TOLERANCE_MW;
      double ceiling = violated ? mw + REVERSE_FLOW_TOLERANCE_MW : Math.max(limitMw, mw + ROUNDING);
      Cause cause = new Cause(Reason.REVERSE_FLOW, net.bus(source).id(), false);
      add(source, new Guard(cause, 0, 0, net.baseMva, 0, limitMw, ceiling, violated));
    }
  }

  private void add(int node, Guard guard) {
    onFlow[node] = Arrays.copyOf(onFlow[node], onFlow[node].length + 1);
    onFlow[node][onFlow[node].length - 1] = guard;
  }
}
