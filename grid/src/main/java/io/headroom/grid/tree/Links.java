package io.headroom.grid.tree;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Source;
import java.util.Arrays;
import java.util.List;

/**
 * Turns each node's branches into one series impedance and two shunts, with no tap.
 *
 * <p>On a tree every ideal transformer can be moved out of the equations by referring what lies
 * below it to the source's side: a node's true voltage is its {@code ratio} times the referred one,
 * and powers stay as they are. Parallel branches add as admittances; where their taps differ, the
 * circulating current appears as a shunt at each end. With I the link's series current toward the
 * source, a branch draws share·I + near·U at the node and −share·I + far·U at the parent.
 */
final class Links {
  private static final double SAME = 1e-9;
  private static final int SHARE = 0;
  private static final int NEAR = 2;
  private static final int FAR = 4;
  private static final int TERMS = 6;

  final double[] r;
  final double[] x;

  /** The shunts that branches put at each node. */
  final double[] g;

  final double[] b;
  final double[] ratio;

  /** Each node's angle at no load. */
  final double[] angleDegree;

  /** The node whose link holds each branch, or NONE for a branch with no supply. */
  final int[] nodeOf;

  private final Feeder feeder;
  private final Topology topology;
  private final double[] terms;

  Links(Feeder feeder, Topology topology) {
    this.feeder = feeder;
    this.topology = topology;
    int nodes = topology.busOf.length;
    r = new double[topology.size];
    x = new double[topology.size];
    g = new double[nodes];
    b = new double[nodes];
    ratio = new double[nodes];
    angleDegree = new double[nodes];
    nodeOf = new int[feeder.branches().size()];
    terms = new double[TERMS * nodeOf.length];
    Arrays.fill(nodeOf, Topology.NONE);
    for (Source source : feeder.sources()) {
      ratio[topology.nodeOf[source.bus()]] = 1;
      angleDegree[topology.nodeOf[source.bus()]] = source.vaDegree();
    }
    for (int node = 0; node < topology.size; node++) {
      combine(node);
    }
  }

  Complex share(int branch) {
    return term(branch, SHARE);
  }

  Complex near(int branch) {
    return term(branch, NEAR);
  }

  Complex far(int branch) {
    return term(branch, FAR);
  }

  /** Whether the branch's from end is the one farther from the source. */
  boolean pointsUp(Branch branch, int node) {
    return branch.from().bus() == topology.busOf[node];
  }

  private void combine(int node) {
    List<Branch> branches = feeder.branches();
    int first = topology.firstBranch[node];
    int above = topology.parent[node];
    if (first == Topology.NONE) {
      ratio[node] = ratio[above];
      angleDegree[node] = angleDegree[above];
      return;
    }
    Branch lead = branches.get(first);
    int shorts = 0;
    for (int m = first; m != Topology.NONE; m = topology.nextBranch[m]) {
      if (isShort(branches.get(m))) {
        lead = branches.get(m);
        shorts++;
      }
    }
    ratio[node] = ratio[above] * stepDown(lead, node);
    angleDegree[node] = angleDegree[above] - lag(lead, node);
    Complex admittance = Complex.ZERO;
    for (int m = first; m != Topology.NONE; m = topology.nextBranch[m]) {
      requireCompatible(branches.get(m), lead, node);
      admittance = admittance.plus(refer(m, node));
    }
    if (shorts == 0 && !(admittance.squared() > 0)) {
      throw parallelFault(
          lead, branches.get(topology.nextBranch[first]), "their admittances cancel");
    }
    Complex impedance = shorts > 0 ? Complex.ZERO : admittance.inverse();
    r[node] = impedance.re();
    x[node] = impedance.im();
    boolean alone = topology.nextBranch[first] == Topology.NONE;
    for (int m = first; m != Topology.NONE; m = topology.nextBranch[m]) {
      boolean even = alone || isShort(branches.get(m));
      put(m, SHARE, even ? new Complex(1.0 / Math.max(1, shorts), 0) : share(m).times(impedance));
    }
  }

  /** Stores a branch's shunt terms, and stores and returns its referred series admittance. */
  private Complex refer(int index, int node) {
    Branch branch = feeder.branches().get(index);
    int above = topology.parent[node];
    boolean up = pointsUp(branch, node);
    double nearSide = ratio[node] / (up ? branch.tap() : 1);
    double farSide = ratio[above] / (up ? 1 : branch.tap());
    double mismatch = Math.abs(nearSide - farSide) <= 1e-15 * nearSide ? 0 : nearSide - farSide;
    Complex y = isShort(branch) ? Complex.ZERO : new Complex(branch.rPu(), branch.xPu()).inverse();
    Complex near =
        shunt(up ? branch.from() : branch.to(), nearSide).plus(y.times(nearSide * mismatch));
    Complex far =
        shunt(up ? branch.to() : branch.from(), farSide).plus(y.times(-farSide * mismatch));
    Complex series = y.times(nearSide * farSide);
    nodeOf[index] = node;
    put(index, SHARE, series);
    put(index, NEAR, near);
    put(index, FAR, far);
    g[node] += near.re();
    b[node] += near.im();
    g[above] += far.re();
    b[above] += far.im();
    return series;
  }

  private void requireCompatible(Branch branch, Branch lead, int node) {
    double turn = lag(branch, node) - lag(lead, node);
    if (turn != 0 && Math.abs(Math.IEEEremainder(turn, 360)) > SAME) {
      throw parallelFault(lead, branch, "their phase shifts differ");
    }
    if (isShort(branch) && Math.abs(stepDown(branch, node) - stepDown(lead, node)) > SAME) {
      throw parallelFault(lead, branch, "they have different taps and no impedance");
    }
  }

  private InputException parallelFault(Branch one, Branch other, String cause) {
    return new InputException(
        "%s: branches %s and %s are in parallel, but %s; correct them, or open one"
            .formatted(feeder.name(), one.id(), other.id(), cause));
  }

  private double stepDown(Branch branch, int node) {
    return pointsUp(branch, node) ? branch.tap() : 1 / branch.tap();
  }

  private double lag(Branch branch, int node) {
    return pointsUp(branch, node) ? -branch.shiftDegree() : branch.shiftDegree();
  }

  private static Complex shunt(Branch.End end, double side) {
    return new Complex(end.gPu(), end.bPu()).times(side * side);
  }

  private static boolean isShort(Branch branch) {
    return Math.abs(branch.rPu()) + Math.abs(branch.xPu()) < 1e-100;
  }

  private Complex term(int branch, int which) {
    return new Complex(terms[TERMS * branch + which], terms[TERMS * branch + which + 1]);
  }

  private void put(int branch, int which, Complex value) {
    terms[TERMS * branch + which] = value.re();
    terms[TERMS * branch + which + 1] = value.im();
  }
}
