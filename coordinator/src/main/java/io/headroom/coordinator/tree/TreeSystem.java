package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;
import static io.headroom.coordinator.tree.TreeFactors.ON_L;
import static io.headroom.coordinator.tree.TreeFactors.ON_V;
import static io.headroom.coordinator.tree.TreeFactors.PIVOT;
import static io.headroom.coordinator.tree.TreeFactors.SHIFT;
import static io.headroom.coordinator.tree.TreeFactors.SLACK_ON_L;
import static io.headroom.coordinator.tree.TreeFactors.SLACK_ON_V;
import static io.headroom.coordinator.tree.TreeFactors.SLACK_PIVOT;
import static io.headroom.coordinator.tree.TreeFactors.SLACK_SOLVED;
import static io.headroom.coordinator.tree.TreeFactors.SLACK_STRIDE;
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
  private final double[] slackFactors;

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
    slackFactors = tree.slackFactors;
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

  /** Changes the aim, and sweeps what that adds to the right side up, on the same factors. */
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
    slacks.aim(part, aim);
    int nodes = WIDTH * part.nodes().from();
    int own = net.unitAt(part.units().from());
    System.arraycopy(iterate.gradient, nodes, dx, nodes, WIDTH * part.nodes().to() - nodes);
    System.arraycopy(iterate.gradient, own, dx, own, net.unitAt(part.units().to()) - own);
    addPushes(part, slacks.push);

    int[] order = part.order();
    for (int i = order.length - 1; i >= 0; i--) {
      tally.negativePivots += tree.factorNode(order[i], objective, concave, dx, carried);
      reduceNode(order[i], slacks.push);
    }
  }

  private void reducePart(Part part, Tally tally) {
    slacks.aim(part, aim);
    Arrays.fill(dx, WIDTH * part.nodes().from(), WIDTH * part.nodes().to(), 0);
    Arrays.fill(dx, net.unitAt(part.units().from()), net.unitAt(part.units().to()), 0);
    addPushes(part, slacks.ds);

    int[] order = part.order();
    for (int i = order.length - 1; i >= 0; i--) {
      reduceNode(order[i], slacks.ds);
    }
  }

  /** Completes the right side, which {@code dx} holds on the way up, and passes the units' on. */
  private void addPushes(Part part, double[] push) {
    iterate.layout.addTransposed(part, push, dx);
    Arrays.fill(carried, 3 * part.nodes().from(), 3 * part.nodes().to(), 0);
    units.reduce(part, dx, carried);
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

  /** Passes a node's right side up, and adds its own part of the solution to what it has. */
  private void reduceNode(int k, double[] push) {
    double[] f = factors;
    int at = STRIDE * k;
    int own = WIDTH * k;
    double onV = dx[own + V] + carried[3 * k];
    double onL = dx[own + L];
    double p = f[at + ON_V] * onV + f[at + ON_L] * onL + dx[own + P];
    double q = f[at + ON_V + 1] * onV + f[at + ON_L + 1] * onL + dx[own + Q];
    double t = f[at + ON_V + 2] * onV + f[at + ON_L + 2] * onL;
    double a = carried[3 * k + 1];
    double b = carried[3 * k + 2];
    int up = 3 * net.parent[k];
    double c = carried[up + 1];
    double d = carried[up + 2];
    if (!slacks.exact()) {
      double[] g = slackFactors;
      int on = SLACK_STRIDE * k;
      double s = g[on + SLACK_ON_V] * onV + g[on + SLACK_ON_L] * onL - push[k];
      g[on + SLACK_SOLVED] += s * g[on + SLACK_PIVOT];
      p -= g[on + 0] * s;
      q -= g[on + 1] * s;
      a -= g[on + 2] * s;
      b -= g[on + 3] * s;
      t -= g[on + 4] * s;
      c -= g[on + 5] * s;
      d -= g[on + 6] * s;
    }

    q -= f[at + 0] * p;
    a -= f[at + 1] * p + f[at + 6] * q;
    b -= f[at + 2] * p + f[at + 7] * q + f[at + 11] * a;
    t -= f[at + 3] * p + f[at + 8] * q + f[at + 12] * a + f[at + 15] * b;
    c -= f[at + 4] * p + f[at + 9] * q + f[at + 13] * a + f[at + 16] * b;
    d -= f[at + 5] * p + f[at + 10] * q + f[at + 14] * a + f[at + 17] * b;

    f[at + SOLVED] += p * f[at + PIVOT];
    f[at + SOLVED + 1] += q * f[at + PIVOT + 1];
    f[at + SOLVED + 2] += a * f[at + PIVOT + 2];
    f[at + SOLVED + 3] += b * f[at + PIVOT + 3];
    carried[up] += t;
    carried[up + 1] = c;
    carried[up + 2] = d;
  }

  private void recoverNode(int k) {
    double[] f = factors;
    int at = STRIDE * k;
    int own = WIDTH * k;
    int up = net.parent[k];
    double t = up < net.size ? dx[WIDTH * up + V] : 0;
    double c = dPrice[2 * up];
    double d = dPrice[2 * up + 1];

    double b = -(f[at + SOLVED + 3] + f[at + 17] * d + f[at + 16] * c + f[at + 15] * t);
    double a =
        -(f[at + SOLVED + 2] + f[at + 14] * d + f[at + 13] * c + f[at + 12] * t + f[at + 11] * b);
    double q =
        -(f[at + SOLVED + 1]
            + f[at + 10] * d
            + f[at + 9] * c
            + f[at + 8] * t
            + f[at + 7] * b
            + f[at + 6] * a);
    double p =
        -(f[at + SOLVED]
            + f[at + 5] * d
            + f[at + 4] * c
            + f[at + 3] * t
            + f[at + 2] * b
            + f[at + 1] * a
            + f[at + 0] * q);
    double v = f[at + SHIFT] + f[at + ON_V + 2] * t + f[at + ON_V + 1] * q + f[at + ON_V] * p;
    double l = f[at + SHIFT + 1] + f[at + ON_L + 2] * t + f[at + ON_L + 1] * q + f[at + ON_L] * p;
    if (!slacks.exact()) {
      double[] g = slackFactors;
      int on = SLACK_STRIDE * k;
      double s =
          -(g[on + SLACK_SOLVED]
              + g[on + 6] * d
              + g[on + 5] * c
              + g[on + 4] * t
              + g[on + 3] * b
              + g[on + 2] * a
              + g[on + 1] * q
              + g[on + 0] * p);
      v += g[on + SLACK_ON_V] * s;
      l += g[on + SLACK_ON_L] * s;
      slacks.ds[k] = s;
    }

    dx[own + V] = v;
    dx[own + L] = l;
    dx[own + P] = p;
    dx[own + Q] = q;
    dPrice[2 * k] = a;
    dPrice[2 * k + 1] = b;
  }
}
