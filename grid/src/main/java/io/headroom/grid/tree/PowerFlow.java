package io.headroom.grid.tree;

import io.headroom.grid.InputException;
import java.util.Arrays;
import java.util.Optional;

/**
 * The exact AC power flow of a radial network, by Newton's method on the branch-flow equations.
 *
 * <p>A step is two sweeps. From the leaves up, each node's changes are expressed in one unknown u,
 * its change of v or, at a regulator, of Q; u follows from the parent's change of v, so the power
 * that reaches the parent is linear in that alone. From the sources down, the changes are filled
 * in. Names ending in 0 are constant terms and those ending in 1 are slopes. One thread may use it.
 */
public final class PowerFlow {
  private static final int MOST_STEPS = 60;

  /** The error after a step this small is about its square. */
  private static final double LAST_STEP = 1e-8;

  /**
   * A regulator behind a switch cannot move its own link's drop. Giving that link this much slope,
   * in the step only, hands the task on upstream and leaves the solution as it is.
   */
  private static final double LEAST_SLOPE = 1e-9;

  private static final int TERMS = 6;

  private final Network net;

  /**
   * For each node: u0, u1, then P's and Q's change as p0, p1, q0, q1 in u. Until the sweep up
   * reaches the node, the last four gather what arrives from below; the sweep down leaves the
   * change of v in the first.
   */
  private final double[] terms;

  public PowerFlow(Network network) {
    net = network;
    terms = new double[TERMS * network.nodes];
  }

  /**
   * Solves from a flat start, which leads to the high-voltage solution.
   *
   * @param p active power injected at each node, per-unit, beyond what the network has
   * @param q reactive power likewise
   * @return empty where there is no solution, as beyond voltage collapse
   */
  public Optional<State> solve(double[] p, double[] q) {
    State state = new State(net);
    return solveFrom(state, p, q) ? Optional.of(state) : Optional.empty();
  }

  /** Solves in place from a nearby state, which holds nothing useful after a failure. */
  public boolean solveFrom(State state, double[] p, double[] q) {
    for (int step = 0; step < MOST_STEPS; step++) {
      sweepUp(state, p, q);
      double change = sweepDown(state);
      if (Double.isNaN(change)) {
        return false;
      }
      if (change <= LAST_STEP) {
        settle(state, p, q);
        return true;
      }
    }
    return false;
  }

  /** The error for a network that has no power flow at these injections, with likely causes. */
  public InputException collapse(double[] p, double[] q) {
    return Collapse.explain(net, p, q);
  }

  private void sweepUp(State s, double[] p, double[] q) {
    Arrays.fill(terms, 0);
    for (int k = net.size - 1; k >= 0; k--) {
      int at = TERMS * k;
      double v = s.v[k];
      double r = net.r[k];
      double x = net.x[k];
      double z2 = r * r + x * x;
      boolean held = net.heldV[k] != 0;
      double v1 = held ? 0 : 1;
      double p0 = p[k] - net.demandP[k] - net.g[k] * v + terms[at + 2] - s.p[k];
      double p1 = held ? 0 : terms[at + 3] - net.g[k];
      double q0 = held ? 0 : q[k] - net.demandQ[k] + net.b[k] * v + terms[at + 4] - s.q[k];
      double q1 = held ? 1 : terms[at + 5] + net.b[k];
      double perV = 1 / v;
      double l0 = s.l[k] + 2 * (s.p[k] * p0 + s.q[k] * q0) * perV;
      double l1 = (2 * (s.p[k] * p1 + s.q[k] * q1) - s.l[k] * v1) * perV;
      int up = net.parent[k];
      double drop0 = v - 2 * (r * (s.p[k] + p0) + x * (s.q[k] + q0)) + z2 * l0 - s.v[up];
      double drop1 = v1 - 2 * (r * p1 + x * q1) + z2 * l1;
      double u1 = 1 / (held && Math.abs(drop1) < LEAST_SLOPE ? -LEAST_SLOPE : drop1);
      double u0 = -drop0 * u1;
      terms[TERMS * up + 2] += s.p[k] + p0 - r * l0 + (p1 - r * l1) * u0;
      terms[TERMS * up + 3] += (p1 - r * l1) * u1;
      terms[TERMS * up + 4] += s.q[k] + q0 - x * l0 + (q1 - x * l1) * u0;
      terms[TERMS * up + 5] += (q1 - x * l1) * u1;
      terms[at] = u0;
      terms[at + 1] = u1;
      terms[at + 2] = p0;
      terms[at + 3] = p1;
      terms[at + 4] = q0;
      terms[at + 5] = q1;
    }
  }

  /** Returns the largest relative change, or NaN where a voltage left the positive numbers. */
  private double sweepDown(State s) {
    double voltageChange = 0;
    double flowChange = 0;
    double largestFlow = Double.MIN_NORMAL;
    for (int k = 0; k < net.size; k++) {
      int at = TERMS * k;
      double u = terms[at] + terms[at + 1] * terms[TERMS * net.parent[k]];
      double dp = terms[at + 2] + terms[at + 3] * u;
      double dq = terms[at + 4] + terms[at + 5] * u;
      double dv = net.heldV[k] != 0 ? 0 : u;
      terms[at] = dv;
      s.v[k] += dv;
      s.p[k] += dp;
      s.q[k] += dq;
      s.l[k] = (s.p[k] * s.p[k] + s.q[k] * s.q[k]) / s.v[k];
      if (!(s.v[k] > 0 && s.l[k] < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      voltageChange = larger(voltageChange, Math.abs(dv));
      flowChange = larger(flowChange, Math.abs(dp) + Math.abs(dq));
      largestFlow = larger(largestFlow, Math.abs(s.p[k]) + Math.abs(s.q[k]));
    }
    return Math.max(voltageChange, flowChange / largestFlow);
  }

  /** Closes the balances at sources and regulators. */
  private void settle(State s, double[] p, double[] q) {
    Arrays.fill(terms, 0);
    for (int k = 0; k < net.size; k++) {
      terms[TERMS * net.parent[k] + 2] += s.p[k] - net.r[k] * s.l[k];
      terms[TERMS * net.parent[k] + 4] += s.q[k] - net.x[k] * s.l[k];
    }
    for (int k = 0; k < net.nodes; k++) {
      int at = TERMS * k;
      double surplusQ = q[k] - net.demandQ[k] + net.b[k] * s.v[k] + terms[at + 4];
      if (k >= net.size) {
        s.p[k] = p[k] - net.demandP[k] - net.g[k] * s.v[k] + terms[at + 2];
        s.q[k] = surplusQ;
      } else if (net.heldV[k] != 0) {
        s.heldQ[k] = s.q[k] - surplusQ;
      }
    }
  }

  /** Faster than Math.max, where no NaN can come. */
  private static double larger(double a, double b) {
    return b > a ? b : a;
  }
}
