package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram.Unit;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.tree.LinearLimit;

/**
 * The objective less the priced residuals of the linear equations and the rows. In a power flow
 * that keeps the limits it is at least the objective, whatever the prices. It is also a sum of one
 * term for each node and each unit, so its maximum over a box, with l = (P² + Q²)/v, is had term by
 * term.
 */
final class Lagrangian {
  /** The share of the terms' magnitudes that is added for rounding. */
  private static final double PAD = 1e-11;

  private final Subtree part;
  private final TreeProgram tree;

  /** The coefficient of each variable. */
  private final double[] on;

  private double constant;
  private double magnitude;

  /**
   * @param gain the objective's coefficients
   * @param balance λP and λQ of each node
   * @param drop ν of each node
   */
  Lagrangian(Subtree part, double[] gain, double[] balance, double[] drop) {
    this.part = part;
    tree = part.tree;
    on = gain.clone();
    for (int k = part.head; k < tree.size; k++) {
      int at = WIDTH * k;
      int up = tree.parent[k];
      double r = tree.r[k];
      double x = tree.x[k];
      double upP = k > part.head ? balance[2 * up] : 0;
      double upQ = k > part.head ? balance[2 * up + 1] : 0;
      double ownP = balance[2 * k];
      double ownQ = balance[2 * k + 1];
      on[at + V] += tree.b[k] * ownQ - tree.g[k] * ownP - drop[k];
      on[at + L] -= r * upP + x * upQ + (r * r + x * x) * drop[k];
      on[at + P] += upP - ownP + 2 * r * drop[k];
      on[at + Q] += upQ - ownQ + 2 * x * drop[k];
      if (up < tree.size) {
        on[WIDTH * up + V] += drop[k];
      } else {
        constant += drop[k] * tree.heldV[up];
      }
      constant -= ownP * tree.demandP[k] + ownQ * tree.demandQ[k];
      magnitude += Math.abs(drop[k]) + (Math.abs(ownP) + Math.abs(ownQ)) * tree.scales.flow[k];
    }
    for (int u = part.head; u < tree.units.size(); u++) {
      int node = tree.units.get(u).node();
      on[tree.unitAt(u)] += balance[2 * node];
      on[tree.unitAt(u) + 1] += balance[2 * node + 1];
    }
  }

  /** Takes in a row that every dispatch of interest keeps. */
  void add(LinearLimit row, double price) {
    if (price > 0) {
      int at = WIDTH * row.node();
      on[at + V] -= price * row.onV();
      on[at + L] -= price * row.onL();
      on[at + P] -= price * row.onP();
      on[at + Q] -= price * row.onQ();
      constant += price * row.most();
      magnitude += price * (1 + Math.abs(row.most()));
    }
  }

  /** What a unit of l earns at a node. Where it is positive, a relaxation invents current. */
  double currentGain(int node) {
    return on[WIDTH * node + L];
  }

  /**
   * The most that it can be in the box; infinity where the prices are not numbers.
   *
   * @param near variables whose v the bound is sharpest at
   */
  double most(Box box, double[] near) {
    double sum = constant + (part.head > 0 ? box.most(V, on[V]) : 0);
    double size = magnitude;
    for (int k = part.head; k < tree.size; k++) {
      double v = near[WIDTH * k + V];
      double term =
          Math.max(node(box, k, box.low[SPAN * k + V], v), node(box, k, box.high[SPAN * k + V], v));
      sum += term;
      size += Math.abs(term);
    }
    for (int u = part.head; u < tree.units.size(); u++) {
      double term = unit(box, u);
      sum += term;
      size += Math.abs(term);
    }
    sum += PAD * size;
    return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
  }

  /**
   * Takes from the box each end of a v or a p at which one term alone would fall short of its most
   * by more than there is to spare.
   */
  void narrow(Box box, double[] near, double spare) {
    if (part.head > 0) {
      keepNearTop(box, V, on[V] * box.width(V), spare);
    }
    for (int k = part.head; k < tree.size; k++) {
      int at = SPAN * k + V;
      double v = near[WIDTH * k + V];
      keepNearTop(box, at, node(box, k, box.high[at], v) - node(box, k, box.low[at], v), spare);
    }
    for (int u = part.head; u < tree.units.size(); u++) {
      int at = box.unitAt(u);
      // Both q's interval and a site's wedge bound what q can add to the term.
      double top = unit(box, u);
      double onP = on[tree.unitAt(u)];
      double onQ = on[tree.unitAt(u) + 1];
      keepAbove(box, at, onP, top - spare - box.most(at + 1, onQ));
      if (tree.units.get(u).site() >= 0) {
        keepAbove(box, at, onP + Math.abs(onQ) * tree.units.get(u).tangent(), top - spare);
      }
      keepAbove(box, at + 1, onQ, top - spare - box.most(at, onP));
    }
  }

  /**
   * For a term that is convex in the variable, and gains this much from its low end to its high.
   */
  private static void keepNearTop(Box box, int at, double rise, double spare) {
    if (Math.abs(rise) > spare) {
      double kept = box.width(at) * spare / Math.abs(rise) + PAD;
      box.narrow(
          at,
          rise > 0 ? box.high[at] - kept : box.low[at],
          rise > 0 ? box.high[at] : box.low[at] + kept);
    }
  }

  private static void keepAbove(Box box, int at, double factor, double least) {
    if (box.least(at, factor) < least && factor != 0) {
      double end = box.clamp(at, least / factor);
      box.narrow(at, factor > 0 ? end : box.low[at], factor > 0 ? box.high[at] : end);
    }
  }

  /** A bound on a node's term at one v, which is convex in that v. */
  private double node(Box box, int k, double v, double nearV) {
    int at = WIDTH * k;
    double onL = on[at + L];
    return on[at + V] * v
        + power(box, SPAN * k + P, on[at + P], onL, v, nearV)
        + power(box, SPAN * k + Q, on[at + Q], onL, v, nearV);
  }

  /** A bound on linear·t + onL·t²/v over the box's t. */
  private static double power(Box box, int at, double linear, double onL, double v, double nearV) {
    if (onL >= 0) {
      double bend = onL / v;
      double low = box.low[at] * (linear + bend * box.low[at]);
      double high = box.high[at] * (linear + bend * box.high[at]);
      return low < high ? high : low;
    }
    // t²/v ≥ 2·a·t − a²·v for any a, and this a is that of the best t at the near v.
    double a = box.clamp(at, -0.5 * linear * nearV / onL) / nearV;
    return box.most(at, linear + 2 * onL * a) - onL * a * a * v;
  }

  /** The term is concave in p, with a corner where the wedge |q| ≤ tangent·p leaves q's range. */
  private double unit(Box box, int u) {
    Unit unit = tree.units.get(u);
    int at = box.unitAt(u);
    double onP = on[tree.unitAt(u)];
    double onQ = on[tree.unitAt(u) + 1];
    double fromQ = box.most(at + 1, onQ);
    double perP = Math.abs(onQ) * unit.tangent();
    if (onP >= 0 || !(perP > 0)) {
      return box.most(at, onP) + fromQ;
    }
    double p = onP + perP > 0 ? box.clamp(at, fromQ / perP) : box.low[at];
    return onP * p + Math.min(fromQ, perP * p);
  }
}
