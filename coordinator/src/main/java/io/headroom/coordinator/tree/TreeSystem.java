package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;
import static io.headroom.coordinator.tree.TreeFactors.COUPLING;
import static io.headroom.coordinator.tree.TreeFactors.HESSIAN;
import static io.headroom.coordinator.tree.TreeFactors.ON_L;
import static io.headroom.coordinator.tree.TreeFactors.ON_V;
import static io.headroom.coordinator.tree.TreeFactors.PIVOT;
import static io.headroom.coordinator.tree.TreeFactors.SOLVED;
import static io.headroom.coordinator.tree.TreeFactors.STRIDE;

import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.tree.Slacks.Aim;
import io.headroom.coordinator.tree.Sweeps.Part;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system, solved by one sweep up the tree and one down. The letters are those of {@link
 * TreeFactors}.
 */
final class TreeSystem {
  /** The step in the variables and in the prices. */
  final double[] dx;

  final double[] dPrice;

  private final PrimalDual iterate;
  private final TreeProgram net;
  private final Slacks slacks;
  private final TreeFactors tree;
  private final UnitBlocks units;
  private final double[] factors;

  /** The right side from below, over each node's (v, a, b). */
  private final double[] carried;

  // The sweeps and what they work on are kept, so that a step allocates nothing.
  private final BiConsumer<Part, Tally> factoring = this::factorPart;
  private final BiConsumer<Part, Tally> reducing = this::reducePart;
  private final BiConsumer<Part, Tally> recovering = this::recoverPart;
  private @Nullable Objective factored;
  private boolean concave;
  private Aim aim = Aim.PREDICT;

  TreeSystem(PrimalDual iterate) {
    this.iterate = iterate;
    net = iterate.program;
    slacks = iterate.slacks;
    tree = new TreeFactors(iterate);
    units = tree.units;
    factors = tree.factors;
    dx = new double[iterate.x.length];
    dPrice = new double[2 * net.nodes];
    carried = iterate.inflow;
  }

  /**
   * Factors the system at an evaluated iterate, and sweeps the right side of this aim up.
   *
   * @param concave false to leave out the curvature of cones whose multiplier is negative
   * @return whether the system has the inertia of a minimum: two negative pivots for each node
   */
  boolean factor(Objective objective, boolean concave, Aim aim) {
    factored = objective;
    this.concave = concave;
    this.aim = aim;
    return iterate.sweeps.up(factoring).negativePivots == 2 * net.size;
  }

  /** Sweeps another aim's right side up, on the same factors. */
  void reduce(Aim aim) {
    this.aim = aim;
    iterate.sweeps.up(reducing);
  }

  /** Sweeps down to the step, that of the slacks included. */
  Tally recover() {
    return iterate.sweeps.down(recovering);
  }

  private void factorPart(Part part, Tally tally) {
    Objective objective = Objects.requireNonNull(factored);
    slacks.linearise(part);
    tree.factorUnits(part, objective);
    rightSide(part, aim);

    int[] order = part.order();
    for (int i = order.length - 1; i >= 0; i--) {
      tally.negativePivots +=
          tree.factorNode(order[i], objective.weight(), objective.coupling(), concave);
      reduceNode(order[i]);
    }
  }

  private void reducePart(Part part, Tally tally) {
    rightSide(part, aim);
    int[] order = part.order();
    for (int i = order.length - 1; i >= 0; i--) {
      reduceNode(order[i]);
    }
  }

  private void rightSide(Part part, Aim aim) {
    slacks.aim(part, aim);
    copyGradient(WIDTH * part.nodes().from(), WIDTH * part.nodes().to());
    copyGradient(net.unitAt(part.units().from()), net.unitAt(part.units().to()));
    iterate.layout.addTransposed(part, slacks.push, dx);
    Arrays.fill(carried, 3 * part.nodes().from(), 3 * part.nodes().to(), 0);
    units.reduce(part, dx, carried);
  }

  private void copyGradient(int from, int to) {
    System.arraycopy(iterate.gradient, from, dx, from, to - from);
  }

  private void recoverPart(Part part, Tally tally) {
    for (int k : part.order()) {
      recoverNode(k);
    }
    units.recover(part, dx, dPrice);

    slacks.follow(part, dx, tally);
    double[] x = iterate.x;
    for (int k = part.nodes().from(), end = part.nodes().to(); k < end; k++) {
      int at = WIDTH * k;
      if (0.5 * x[at + V] + tally.voltageRoom * dx[at + V] < 0) {
        tally.voltageRoom = -0.5 * x[at + V] / dx[at + V];
      }
      if (slacks.exact()) {
        double perV = 1 / x[at + V];
        double p = dx[at + P] - x[at + P] * perV * dx[at + V];
        double q = dx[at + Q] - x[at + Q] * perV * dx[at + V];
        tally.bend += Math.abs(slacks.z[k]) * (p * p + q * q) * perV;
      }
    }
  }

  /** Passes a node's right side up, and leaves the constant parts of dv and dl in {@code dx}. */
  private void reduceNode(int k) {
    double[] f = factors;
    int at = STRIDE * k;
    int own = WIDTH * k;
    double drop = iterate.mismatch[3 * k + 2];
    double v0 = f[at + ON_V] * slacks.residual[k] - f[at + ON_V + 3] * drop;
    double l0 = f[at + ON_L] * slacks.residual[k] - f[at + ON_L + 3] * drop;
    double onV = dx[own + V] + carried[3 * k] + f[at + HESSIAN] * v0 + f[at + HESSIAN + 1] * l0;
    double onL = dx[own + L] + f[at + HESSIAN + 1] * v0 + f[at + HESSIAN + 4] * l0;
    double onP = dx[own + P] + f[at + HESSIAN + 2] * v0 + f[at + HESSIAN + 5] * l0;
    double onQ = dx[own + Q] + f[at + HESSIAN + 3] * v0 + f[at + HESSIAN + 6] * l0;
    dx[own + V] = v0;
    dx[own + L] = l0;

    double s = f[at + ON_V] * onV + f[at + ON_L] * onL - slacks.push[k];
    double p = f[at + ON_V + 1] * onV + f[at + ON_L + 1] * onL + onP;
    double q = f[at + ON_V + 2] * onV + f[at + ON_L + 2] * onL + onQ;
    double a = iterate.mismatch[3 * k] + carried[3 * k + 1] + f[at + COUPLING] * v0;
    double b = iterate.mismatch[3 * k + 1] + carried[3 * k + 2] + f[at + COUPLING + 1] * v0;
    double t = f[at + ON_V + 3] * onV + f[at + ON_L + 3] * onL;
    double c = net.r[k] * l0;
    double d = net.x[k] * l0;

    p -= f[at + 0] * s;
    q -= f[at + 1] * s + f[at + 7] * p;
    a -= f[at + 2] * s + f[at + 8] * p + f[at + 13] * q;
    b -= f[at + 3] * s + f[at + 9] * p + f[at + 14] * q + f[at + 18] * a;
    t -= f[at + 4] * s + f[at + 10] * p + f[at + 15] * q + f[at + 19] * a + f[at + 22] * b;
    c -= f[at + 5] * s + f[at + 11] * p + f[at + 16] * q + f[at + 20] * a + f[at + 23] * b;
    d -= f[at + 6] * s + f[at + 12] * p + f[at + 17] * q + f[at + 21] * a + f[at + 24] * b;

    f[at + SOLVED] = s * f[at + PIVOT];
    f[at + SOLVED + 1] = p * f[at + PIVOT + 1];
    f[at + SOLVED + 2] = q * f[at + PIVOT + 2];
    f[at + SOLVED + 3] = a * f[at + PIVOT + 3];
    f[at + SOLVED + 4] = b * f[at + PIVOT + 4];
    int up = 3 * net.parent[k];
    carried[up] += t;
    carried[up + 1] += c;
    carried[up + 2] += d;
  }

  private void recoverNode(int k) {
    double[] f = factors;
    int at = STRIDE * k;
    int own = WIDTH * k;
    int up = net.parent[k];
    double t = up < net.size ? dx[WIDTH * up + V] : 0;
    double c = dPrice[2 * up];
    double d = dPrice[2 * up + 1];

    double b = -(f[at + SOLVED + 4] + f[at + 24] * d + f[at + 23] * c + f[at + 22] * t);
    double a =
        -(f[at + SOLVED + 3] + f[at + 21] * d + f[at + 20] * c + f[at + 19] * t + f[at + 18] * b);
    double q =
        -(f[at + SOLVED + 2]
            + f[at + 17] * d
            + f[at + 16] * c
            + f[at + 15] * t
            + f[at + 14] * b
            + f[at + 13] * a);
    double p =
        -(f[at + SOLVED + 1]
            + f[at + 12] * d
            + f[at + 11] * c
            + f[at + 10] * t
            + f[at + 9] * b
            + f[at + 8] * a
            + f[at + 7] * q);
    double s =
        -(f[at + SOLVED + 0]
            + f[at + 6] * d
            + f[at + 5] * c
            + f[at + 4] * t
            + f[at + 3] * b
            + f[at + 2] * a
            + f[at + 1] * q
            + f[at + 0] * p);

    dx[own + V] +=
        f[at + ON_V + 3] * t + f[at + ON_V + 2] * q + f[at + ON_V + 1] * p + f[at + ON_V] * s;
    dx[own + L] +=
        f[at + ON_L + 3] * t + f[at + ON_L + 2] * q + f[at + ON_L + 1] * p + f[at + ON_L] * s;
    dx[own + P] = p;
    dx[own + Q] = q;
    dPrice[2 * k] = a;
    dPrice[2 * k + 1] = b;
    slacks.ds[k] = s;
  }
}
