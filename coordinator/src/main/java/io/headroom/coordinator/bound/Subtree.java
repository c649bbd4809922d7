package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram.Unit;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.Scales;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.tree.LinearLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A node and all beneath it, as a problem of its own: below a source, or as a block whose u is free
 * and whose exchange with the rest of the network has a price.
 *
 * <p>The tree solver knows only fixed sources. So a block has a node 0 that no proof looks at: the
 * head's parent, whose v a free reactive power moves across a reactance.
 */
final class Subtree {
  /** What the rest of the network pays for a unit of A, of B and of u. */
  record Price(double ofA, double ofB, double ofU) {
    static final Price NONE = new Price(0, 0, 0);
  }

  /** The free reactive power, in multiples of the head's flow; a few of them span all of u. */
  private static final double FREE_SPAN = 20;

  private static final double NARROWEST_U = 1e-3;
  private static final double NARROWEST_BAND = 1e-7;
  private static final double NEAR = 1e-4;

  /** With the study's exact limits. */
  final TreeProgram tree;

  final TreeProgram.Equations equations;
  final double[] rowTolerance;

  /** The objective's coefficients, without the price. */
  final double[] gain;

  /** The same with the price. */
  final double[] pricedGain;

  final Price price;

  /** 1 in a block, whose first unit too is the free one, and else 0. */
  final int head;

  /** Where the head and its first unit are in the program that this was taken from. */
  final int firstNode;

  final int firstUnit;

  /** A program to take subtrees from, with each node's last descendant, first unit and row. */
  static final class Whole {
    final int[] end;
    private final TreeProgram tree;
    private final double[] rowTolerance;
    private final double[] gain;
    private final int[] unitsBefore;
    private final int[] rowsBefore;

    Whole(TreeProgram tree, double[] rowTolerance, double[] gain) {
      this.tree = tree;
      this.rowTolerance = rowTolerance;
      this.gain = gain;
      end = new int[tree.nodes];
      unitsBefore = new int[tree.size + 1];
      rowsBefore = new int[tree.size + 1];
      for (Unit unit : tree.units) {
        unitsBefore[unit.node() + 1]++;
      }
      for (LinearLimit row : tree.rows) {
        rowsBefore[row.node() + 1]++;
      }
      for (int k = 0; k < tree.size; k++) {
        unitsBefore[k + 1] += unitsBefore[k];
        rowsBefore[k + 1] += rowsBefore[k];
      }
      for (int k = tree.size - 1; k >= 0; k--) {
        end[k] = Math.max(end[k], k + 1);
        end[tree.parent[k]] = Math.max(end[tree.parent[k]], end[k]);
      }
    }

    /** The units at and beneath a node. */
    int units(int node) {
      return unitsBefore[end[node]] - unitsBefore[node];
    }

    /** The subtree of a node whose parent is a source. */
    Subtree belowSource(int node) {
      double u = tree.heldV[tree.parent[node]];
      return new Subtree(this, node, 0, u, u, Price.NONE);
    }

    /** The block of a node, with u anywhere in the box. */
    Subtree block(int node, Box box, Price price) {
      int u = SPAN * tree.parent[node] + V;
      return new Subtree(this, node, 1, box.low[u], box.high[u], price);
    }
  }

  private Subtree(Whole whole, int node, int head, double lowU, double highU, Price price) {
    TreeProgram from = whole.tree;
    int end = whole.end[node];
    int shift = head - node;
    int size = end + shift;
    this.head = head;
    this.price = price;
    firstNode = node;
    firstUnit = whole.unitsBefore[node];
    int[] parent = new int[size];
    for (int k = node + 1; k < end; k++) {
      parent[k + shift] = from.parent[k] + shift;
    }
    parent[0] = size;
    double[] heldV = new double[size + 1];
    heldV[size] = (lowU + highU) / 2;
    equations =
        new TreeProgram.Equations(
            parent,
            slice(from.r, end),
            slice(from.x, end),
            slice(from.g, end),
            slice(from.b, end),
            slice(from.demandP, end),
            slice(from.demandQ, end),
            heldV);
    double flow = from.scales.flow[node];
    Scales scales =
        new Scales(slice(from.scales.flow, end), slice(from.scales.impedance, end), flow);
    double[] lowV = slice(from.lowV, end);
    double[] highV = slice(from.highV, end);
    List<Unit> units = new ArrayList<>();
    if (head > 0) {
      equations.x()[0] = Math.max(NARROWEST_U, highU - lowU) / (4 * flow);
      scales.flow[0] = flow;
      scales.impedance[0] = equations.x()[0];
      lowV[0] = lowU - 1e-9;
      highV[0] = highU + 1e-9;
      double span = FREE_SPAN * flow;
      units.add(new Unit(0, -1, 0, 0, 0, span, -span, span));
    }
    for (Unit u : from.units.subList(firstUnit, whole.unitsBefore[end])) {
      units.add(
          new Unit(
              u.node() + shift,
              u.site(),
              u.pMin(),
              u.pMax(),
              u.tangent(),
              u.qSpan(),
              u.qMin(),
              u.qMax()));
    }
    List<LinearLimit> rows = new ArrayList<>();
    for (LinearLimit row : from.rows.subList(whole.rowsBefore[node], whole.rowsBefore[end])) {
      rows.add(
          shift == 0
              ? row
              : new LinearLimit(
                  row.node() + shift, row.onV(), row.onL(), row.onP(), row.onQ(), row.most()));
    }
    rowTolerance =
        Arrays.copyOfRange(whole.rowTolerance, whole.rowsBefore[node], whole.rowsBefore[end]);
    tree = new TreeProgram(equations, units, rows, lowV, highV, scales);
    gain = own(whole.gain, from);
    pricedGain = priced();
  }

  private Subtree(Subtree same, TreeProgram tree, double[] gain) {
    this.tree = tree;
    equations = same.equations;
    rowTolerance = same.rowTolerance;
    price = same.price;
    head = same.head;
    firstNode = same.firstNode;
    firstUnit = same.firstUnit;
    this.gain = gain;
    pricedGain = priced();
  }

  /** To take blocks from. */
  Whole asWhole() {
    return new Whole(tree, rowTolerance, gain);
  }

  /** The same with another objective. */
  Subtree withGain(double[] other) {
    return new Subtree(this, tree, other);
  }

  /** The same with one node's band cut down to a range. */
  Subtree withBand(int node, double low, double high) {
    double[] lowV = tree.lowV.clone();
    double[] highV = tree.highV.clone();
    lowV[node] = Math.max(lowV[node], Math.min(low, highV[node] - NARROWEST_BAND));
    highV[node] = Math.min(highV[node], Math.max(high, lowV[node] + NARROWEST_BAND));
    return withLimits(tree.rows, lowV, highV);
  }

  Subtree withLimits(List<LinearLimit> rows, double[] lowV, double[] highV) {
    return new Subtree(
        this, new TreeProgram(equations, tree.units, rows, lowV, highV, tree.scales), gain);
  }

  /** A block's share of an outer box. */
  Box own(Box outer, TreeProgram from) {
    Box box = new Box(tree.nodes, tree.units.size());
    box.copy(outer, SPAN * from.parent[firstNode] + V, V, 1);
    box.copy(outer, SPAN * firstNode, SPAN * head, SPAN * (tree.size - head));
    box.copy(outer, outer.unitAt(firstUnit), box.unitAt(head), 2 * (tree.units.size() - head));
    return box;
  }

  /** A block's share of an outer point, with its node 0 near a solution. */
  double[] point(double[] outer, TreeProgram from) {
    double[] x = own(outer, from);
    x[V] = outer[WIDTH * from.parent[firstNode] + V];
    x[P] = x[WIDTH + P] - tree.r[head] * x[WIDTH + L];
    x[Q] = (x[V] - tree.heldV[tree.size]) / (2 * tree.x[0]);
    x[L] = (x[P] * x[P] + x[Q] * x[Q]) / x[V];
    x[tree.unitAt(0) + 1] = x[Q] - x[WIDTH + Q] + tree.x[head] * x[WIDTH + L];
    return x;
  }

  /** Replaces a block's part of an outer objective by what the rest pays it, as a cost. */
  void writePriceInstead(double[] outer, TreeProgram from) {
    writeBack(new double[gain.length], outer, from);
    LinearLimit paid = new HeadCut(head, price.ofA, price.ofB, price.ofU, 0).row(tree, -1);
    outer[WIDTH * firstNode + V] = paid.onV();
    outer[WIDTH * firstNode + L] = paid.onL();
    outer[WIDTH * firstNode + P] = paid.onP();
    outer[WIDTH * firstNode + Q] = paid.onQ();
  }

  /** This subtree's share of a vector over the variables of the program that it was taken from. */
  double[] own(double[] outer, TreeProgram from) {
    double[] x = new double[tree.variables()];
    System.arraycopy(outer, WIDTH * firstNode, x, WIDTH * head, WIDTH * (tree.size - head));
    System.arraycopy(
        outer, from.unitAt(firstUnit), x, tree.unitAt(head), 2 * (tree.units.size() - head));
    return x;
  }

  /** Writes this subtree's variables into those of the program that it was taken from. */
  void writeBack(double[] x, double[] outer, TreeProgram from) {
    System.arraycopy(x, WIDTH * head, outer, WIDTH * firstNode, WIDTH * (tree.size - head));
    System.arraycopy(
        x, tree.unitAt(head), outer, from.unitAt(firstUnit), 2 * (tree.units.size() - head));
  }

  private double[] priced() {
    if (head == 0) {
      return gain;
    }
    double[] all = gain.clone();
    all[WIDTH * head + P] += price.ofA;
    all[WIDTH * head + Q] += price.ofB;
    all[WIDTH * head + L] -= price.ofA * tree.r[head] + price.ofB * tree.x[head];
    all[V] += price.ofU;
    return all;
  }

  /** The objective with the price, as the minimum that the tree solver takes. */
  Objective cost() {
    double[] linear = pricedGain.clone();
    for (int j = 0; j < linear.length; j++) {
      linear[j] = -linear[j];
    }
    return new Objective(new double[linear.length], linear);
  }

  /** The objective at x, with the price. */
  double value(double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += pricedGain[j] * x[j];
    }
    return sum;
  }

  /** Whether x is in a box, but for what Newton steps leave undone. */
  boolean isNear(Box box, double[] x) {
    for (int k = head; k < tree.size; k++) {
      for (int j : new int[] {V, P, Q}) {
        double off = Math.abs(box.clamp(SPAN * k + j, x[WIDTH * k + j]) - x[WIDTH * k + j]);
        if (off > NEAR * (j == V ? 1 : tree.scales.flow[k])) {
          return false;
        }
      }
    }
    return true;
  }

  private double[] slice(double[] all, int end) {
    double[] own = new double[head + end - firstNode];
    System.arraycopy(all, firstNode, own, head, end - firstNode);
    return own;
  }
}
