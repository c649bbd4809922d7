package io.headroom.engine.map;

import io.headroom.engine.BusCapacity.Criterion;
import io.headroom.engine.MapOptions;
import io.headroom.grid.Study;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.tree.BranchLimit;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import io.headroom.grid.tree.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The map the plain way: whole power flows in small steps, then bisection in the last one. */
final class Bisection {
  private static final double GROWTH = 1.02;

  record Found(double mw, Criterion limit) {}

  /** A limit, broken where its excess is positive. {@code link} is a branch limit's node, or -1. */
  private record Rule(
      Criterion limit, ToDoubleFunction<State> excess, double tolerance, int link) {}

  private final Network net;
  private final PowerFlow flow;
  private final State today;
  private final List<Rule> rules = new ArrayList<>();
  private final double unitP;

  Bisection(Study study, MapOptions options) {
    net = new Network(study);
    flow = new PowerFlow(net);
    today = flow.solve(new double[net.nodes], new double[net.nodes]).orElseThrow();
    unitP = options.kind() == MapOptions.Kind.LOAD ? -1 : 1;
    double change = options.maxVoltageChangePu().orElse(Double.POSITIVE_INFINITY);
    double reverse = options.maxReverseFlowMw().orElse(Double.POSITIVE_INFINITY);
    for (int node = 0; node < net.nodes; node++) {
      int k = node;
      rules.add(new Rule(Criterion.VOLTAGE, s -> s.vmPu(k) - net.vmaxPu[k], 1e-6, -1));
      rules.add(new Rule(Criterion.VOLTAGE, s -> net.vminPu[k] - s.vmPu(k), 1e-6, -1));
      rules.add(
          new Rule(
              Criterion.VOLTAGE_CHANGE, s -> Math.abs(s.vmPu(k) - today.vmPu(k)) - change, 0, -1));
      if (k >= net.size) {
        rules.add(new Rule(Criterion.REVERSE_FLOW, s -> s.p[k] * net.baseMva - reverse, 1e-6, -1));
      }
    }
    for (BranchLimit row : net.branchLimits) {
      rules.add(
          new Rule(
              Criterion.THERMAL,
              s -> row.usage(s) - 1,
              OperatingPoint.LOADING_TOLERANCE,
              row.node()));
    }
  }

  Found at(String bus, double unitQ) {
    int node = 0;
    while (!net.bus(node).id().equals(bus)) {
      node++;
    }
    double[] allowed = new double[rules.size()];
    for (int i = 0; i < allowed.length; i++) {
      double excess = rules.get(i).excess.applyAsDouble(today);
      allowed[i] = excess > rules.get(i).tolerance ? excess + rules.get(i).tolerance : 0;
    }
    State kept = today;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    int broken = -1;
    while (high - low > 1e-8 * low + 1e-11) {
      if (low > 1e9) {
        return new Found(Double.POSITIVE_INFINITY, Criterion.NONE);
      }
      double mw = Double.isFinite(high) ? (low + high) / 2 : low * GROWTH + 1e-3;
      State state = solve(kept, node, mw, unitQ);
      int rule = state == null ? -1 : firstBroken(state, allowed);
      if (state == null || rule >= 0) {
        high = mw;
        broken = rule;
      } else {
        low = mw;
        kept = state;
        forgetRelievedOverloads(state, node, allowed);
      }
    }
    if (broken < 0 || allowed[broken] == 0) {
      return new Found(low, broken < 0 ? Criterion.COLLAPSE : rules.get(broken).limit);
    }
    ToDoubleFunction<State> excess = rules.get(broken).excess;
    boolean atOnce =
        excess.applyAsDouble(solve(today, node, 1e-5, unitQ)) >= excess.applyAsDouble(today);
    return new Found(atOnce ? 0 : low, Criterion.EXISTING_VIOLATION);
  }

  private void forgetRelievedOverloads(State state, int node, double[] allowed) {
    for (int i = 0; i < allowed.length; i++) {
      if (allowed[i] > 0 && rules.get(i).excess.applyAsDouble(state) <= 0) {
        for (int k = node; k < net.size; k = net.parent[k]) {
          allowed[i] = k == rules.get(i).link ? 0 : allowed[i];
        }
      }
    }
  }

  private int firstBroken(State state, double[] allowed) {
    for (int i = 0; i < allowed.length; i++) {
      if (rules.get(i).excess.applyAsDouble(state) > allowed[i]) {
        return i;
      }
    }
    return -1;
  }

  private State solve(State from, int node, double mw, double unitQ) {
    State state = new State(net);
    System.arraycopy(from.v, 0, state.v, 0, net.nodes);
    System.arraycopy(from.l, 0, state.l, 0, net.nodes);
    System.arraycopy(from.p, 0, state.p, 0, net.nodes);
    System.arraycopy(from.q, 0, state.q, 0, net.nodes);
    double[] p = new double[net.nodes];
    double[] q = new double[net.nodes];
    p[node] = unitP * mw / net.baseMva;
    q[node] = unitQ * mw / net.baseMva;
    return flow.solveFrom(state, p, q) ? state : null;
  }
}
