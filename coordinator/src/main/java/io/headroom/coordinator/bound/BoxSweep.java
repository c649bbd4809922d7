package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.A;
import static io.headroom.coordinator.bound.Box.B;
import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram.Unit;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.tree.LinearLimit;
import java.util.Arrays;
import java.util.List;

/**
 * Narrows a box, up and down the tree, to what the exact equations and the limits allow. Besides
 * the balances, each link gives
 *
 * <pre>
 * l = (P² + Q²)/v = (A² + B²)/u
 * A = P − r·(P² + Q²)/v      P = A + r·(A² + B²)/u      and B and Q likewise, with x
 * v − u = r·(P + A) + x·(Q + B)
 * </pre>
 */
final class BoxSweep {
  private static final int MOST_PASSES = 20;

  /** Another pass follows one that leaves less than this share of the room to invent losses. */
  private static final double WORTHWHILE = 0.98;

  /** Each new end is moved out by this share of its terms, far more than rounding can add up to. */
  private static final double PAD = 1e-11;

  private final Subtree part;
  private final TreeProgram tree;
  private final Box box;
  private final double[] low;
  private final double[] high;

  /**
   * Four numbers a node. Going up, the least and most P, then Q, that its units and children feed
   * in. Going down, how far above that least and below that most they can be in all.
   */
  private final double[] fed;

  private boolean empty;

  private BoxSweep(Subtree part, Box box) {
    this.part = part;
    this.box = box;
    tree = part.tree;
    low = box.low;
    high = box.high;
    fed = new double[4 * tree.nodes];
  }

  /**
   * Narrows the box around every power flow in it that keeps the limits and the cuts, and reaches
   * the floor. False where there is none.
   */
  static boolean narrow(Subtree part, List<HeadCut> cuts, double floor, Box box) {
    BoxSweep sweep = new BoxSweep(part, box);
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      sweep.up();
      for (HeadCut cut : cuts) {
        sweep.cut(cut);
      }
      sweep.cut(sweep.objectiveCut(floor));
      double room = sweep.down();
      if (sweep.empty || !(room < WORTHWHILE * before)) {
        break;
      }
      before = room;
    }
    return !sweep.empty;
  }

  /**
   * By the balances, the objective is the head's A plus this remainder of loads, shunts and, unless
   * they weigh 1, losses.
   *
   * @param sign 1 for its most within the box, -1 for its least
   */
  static double remainder(Subtree part, Box box, int sign) {
    TreeProgram tree = part.tree;
    double sum = 0;
    for (int k = part.head; k < tree.size; k++) {
      sum +=
          sign * tree.demandP[k]
              + box.most(SPAN * k + V, sign * (tree.g[k] + part.gain[WIDTH * k + V]))
              + box.most(SPAN * k + P, sign * part.gain[WIDTH * k + P])
              + box.most(SPAN * k + Q, sign * part.gain[WIDTH * k + Q])
              + box.most(SPAN * k + L, sign * (tree.r[k] + part.gain[WIDTH * k + L]));
    }
    for (int u = part.head; u < tree.units.size(); u++) {
      sum += box.most(box.unitAt(u), sign * (part.gain[tree.unitAt(u)] - 1));
    }
    return sign * (sum + PAD * (Math.abs(sum) + tree.scales.total));
  }

  private HeadCut objectiveCut(double floor) {
    Subtree.Price price = part.price;
    return new HeadCut(
        part.head, -1 - price.ofA(), -price.ofB(), -price.ofU(), remainder(part, box, 1) - floor);
  }

  private void up() {
    Arrays.fill(fed, 0);
    for (int u = part.head; u < tree.units.size(); u++) {
      feed(tree.units.get(u).node(), box.unitAt(u));
    }
    int row = tree.rows.size() - 1;
    for (int k = tree.size - 1; k >= part.head && !empty; k--) {
      balance(k);
      current(k, SPAN * k + P, SPAN * k + V);
      for (; row >= 0 && tree.rows.get(row).node() == k; row--) {
        limit(tree.rows.get(row), part.rowTolerance[row]);
      }
      across(k, SPAN * k + P, SPAN * k + V, SPAN * k + A, -1);
      drop(k);
      feed(tree.parent[k], SPAN * k + A);
    }
  }

  /** Returns Σ |z|·(ΔP² + ΔQ²), which the losses that the cuts let through grow with. */
  private double down() {
    double room = 0;
    for (int k = part.head; k < tree.size && !empty; k++) {
      int at = SPAN * k;
      int u = SPAN * tree.parent[k] + V;
      if (k > part.head) {
        share(tree.parent[k], at + A, tree.scales.flow[k]);
      }
      current(k, at + A, u);
      across(k, at + A, u, at + P, 1);
      drop(k);
      spare(k);
      double p = box.width(at + P);
      double q = box.width(at + Q);
      room += tree.scales.impedance[k] * (p * p + q * q);
    }
    for (int u = part.head; u < tree.units.size() && !empty; u++) {
      unit(tree.units.get(u), box.unitAt(u));
    }
    return room;
  }

  private void feed(int node, int from) {
    fed[4 * node] += low[from];
    fed[4 * node + 1] += high[from];
    fed[4 * node + 2] += low[from + 1];
    fed[4 * node + 3] += high[from + 1];
  }

  private void balance(int k) {
    int at = SPAN * k;
    double flow = tree.scales.flow[k];
    narrow(
        at + P,
        fed[4 * k] - tree.demandP[k] - box.most(at + V, tree.g[k]),
        fed[4 * k + 1] - tree.demandP[k] - box.least(at + V, tree.g[k]),
        flow);
    narrow(
        at + Q,
        fed[4 * k + 2] - tree.demandQ[k] + box.least(at + V, tree.b[k]),
        fed[4 * k + 3] - tree.demandQ[k] + box.most(at + V, tree.b[k]),
        flow);
  }

  private void spare(int k) {
    int at = SPAN * k;
    spare(4 * k, at + P, tree.demandP[k], at + V, tree.g[k]);
    spare(4 * k + 2, at + Q, tree.demandQ[k], at + V, -tree.b[k]);
  }

  private void spare(int sum, int power, double demand, int v, double shunt) {
    double pad = PAD * (Math.abs(fed[sum]) + Math.abs(fed[sum + 1]));
    fed[sum] = high[power] + demand + box.most(v, shunt) - fed[sum] + pad;
    fed[sum + 1] -= low[power] + demand + box.least(v, shunt) - pad;
  }

  /** One of those that feed a node can take up all that they have to spare, and no more. */
  private void share(int node, int at, double flow) {
    narrow(at, high[at] - fed[4 * node + 1], low[at] + fed[4 * node], flow);
    narrow(at + 1, high[at + 1] - fed[4 * node + 3], low[at + 1] + fed[4 * node + 2], flow);
  }

  private void unit(Unit unit, int at) {
    double flow = tree.scales.flow[unit.node()];
    share(unit.node(), at, flow);
    if (unit.tangent() > 0) {
      double reach = unit.tangent() * high[at];
      narrow(at + 1, -reach, reach, flow);
      narrow(at, Math.abs(box.clamp(at + 1, 0)) / unit.tangent(), high[at], flow);
    }
  }

  /** l·v = P² + Q² at one end of a link, whose two powers are side by side. */
  private void current(int k, int power, int v) {
    int l = SPAN * k + L;
    double leastP = box.leastSquare(power);
    double leastQ = box.leastSquare(power + 1);
    double mostP = box.mostSquare(power);
    double mostQ = box.mostSquare(power + 1);
    double flow = tree.scales.flow[k];
    narrow(l, (leastP + leastQ) / high[v], (mostP + mostQ) / low[v], flow * flow);
    double allowed = high[l] * high[v] * (1 + PAD);
    if (mostP + leastQ > allowed) {
      double most = Math.sqrt(allowed - leastQ);
      narrow(power, -most, most, flow);
    }
    if (mostQ + leastP > allowed) {
      double most = Math.sqrt(allowed - leastP);
      narrow(power + 1, -most, most, flow);
    }
  }

  /** The powers at one end of a link from those at the other, with the losses added or taken. */
  private void across(int k, int from, int v, int to, int sign) {
    double perLow = 1 / low[v];
    double perHigh = 1 / high[v];
    across(k, from, from + 1, sign * tree.r[k], perLow, perHigh, to);
    across(k, from + 1, from, sign * tree.x[k], perLow, perHigh, to + 1);
  }

  /** to = own + c·l = own + c·(own² + other²)/v */
  private void across(int k, int own, int other, double c, double perLow, double perHigh, int to) {
    double top = c * (c > 0 ? perLow : perHigh);
    double bottom = c * (c > 0 ? perHigh : perLow);
    double least =
        -peak(-bottom, -high[own], -low[own])
            + bottom * (c > 0 ? box.leastSquare(other) : box.mostSquare(other));
    double most =
        peak(top, low[own], high[own])
            + top * (c > 0 ? box.mostSquare(other) : box.leastSquare(other));
    double plainLeast = low[own] + box.least(SPAN * k + L, c);
    double plainMost = high[own] + box.most(SPAN * k + L, c);
    narrow(
        to,
        least > plainLeast ? least : plainLeast,
        most < plainMost ? most : plainMost,
        tree.scales.flow[k]);
  }

  /** The most of t + c·t² between two ends. */
  private static double peak(double c, double from, double to) {
    if (1 + 2 * c * to < 0 && 1 + 2 * c * from > 0) {
      return -0.25 / c;
    }
    double first = from + c * from * from;
    double last = to + c * to * to;
    return first > last ? first : last;
  }

  private void drop(int k) {
    int at = SPAN * k;
    int u = SPAN * tree.parent[k] + V;
    double r = tree.r[k];
    double x = tree.x[k];
    double leastP = box.least(at + P, r) + box.least(at + A, r);
    double mostP = box.most(at + P, r) + box.most(at + A, r);
    double leastQ = box.least(at + Q, x) + box.least(at + B, x);
    double mostQ = box.most(at + Q, x) + box.most(at + B, x);
    narrow(at + V, low[u] + leastP + leastQ, high[u] + mostP + mostQ, 1);
    narrow(u, low[at + V] - mostP - mostQ, high[at + V] - leastP - leastQ, 1);
    double leastRise = low[at + V] - high[u] - PAD;
    double mostRise = high[at + V] - low[u] + PAD;
    if (leastRise - mostQ > leastP || mostRise - leastQ < mostP) {
      fromDrop(k, at + P, at + A, r, leastRise - mostQ, mostRise - leastQ);
    }
    if (leastRise - mostP > leastQ || mostRise - leastP < mostQ) {
      fromDrop(k, at + Q, at + B, x, leastRise - mostP, mostRise - leastP);
    }
  }

  /** From c·(sent + received) in a range, and sent − received = c·l. */
  private void fromDrop(int k, int sent, int received, double c, double least, double most) {
    if (c != 0) {
      double lowMean = (c > 0 ? least : most) / (2 * c);
      double highMean = (c > 0 ? most : least) / (2 * c);
      double lowHalf = box.least(SPAN * k + L, c / 2);
      double highHalf = box.most(SPAN * k + L, c / 2);
      narrow(sent, lowMean + lowHalf, highMean + highHalf, tree.scales.flow[k]);
      narrow(received, lowMean - highHalf, highMean - lowHalf, tree.scales.flow[k]);
    }
  }

  private void limit(LinearLimit row, double tolerance) {
    int at = SPAN * row.node();
    double spare =
        spare(
            row.most() + tolerance,
            box.least(at + V, row.onV()),
            box.least(at + L, row.onL()),
            box.least(at + P, row.onP()),
            box.least(at + Q, row.onQ()));
    within(at + V, row.onV(), spare);
    within(at + L, row.onL(), spare);
    within(at + P, row.onP(), spare);
    within(at + Q, row.onQ(), spare);
  }

  private void cut(HeadCut cut) {
    int at = SPAN * cut.node();
    int u = SPAN * tree.parent[cut.node()] + V;
    double spare =
        spare(
            cut.most(),
            box.least(at + A, cut.onA()),
            box.least(at + B, cut.onB()),
            box.least(u, cut.onU()),
            0);
    within(at + A, cut.onA(), spare);
    within(at + B, cut.onB(), spare);
    within(u, cut.onU(), spare);
  }

  /** What an inequality has to spare with each of its terms at its least. */
  private double spare(double most, double a, double b, double c, double d) {
    double spare =
        most - a - b - c - d + PAD * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d));
    empty |= spare < 0;
    return spare;
  }

  private void within(int at, double factor, double spare) {
    if (factor > 0) {
      narrow(at, low[at], low[at] + spare / factor, 0);
    } else if (factor < 0) {
      narrow(at, high[at] + spare / factor, high[at], 0);
    }
  }

  private void narrow(int at, double least, double most, double typical) {
    box.narrow(
        at, least - PAD * (typical + Math.abs(least)), most + PAD * (typical + Math.abs(most)));
    empty |= low[at] > high[at];
  }
}
