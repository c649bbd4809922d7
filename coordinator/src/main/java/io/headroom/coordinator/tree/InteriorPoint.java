package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.formulation.Deadline;
import java.util.Arrays;

/** Mehrotra's predictor-corrector method over a {@link TreeSystem}. */
final class InteriorPoint {
  private static final double FIRST_SLACK = 0.2;
  private static final double FIRST_CONE_SLACK = 1;
  private static final double TO_BOUNDARY = 0.99;

  /** The gap is aimed at this share of the accuracy, and never lower. */
  private static final double GAP_MARGIN = 0.2;

  /** The residuals allowed, in multiples of the accuracy. */
  private static final double PRIMAL_MARGIN = 10;

  private static final double DUAL_MARGIN = 100;

  /** The residual allowed in the exact equalities, so that a power flow finds the same point. */
  private static final double EXACT_ERROR = 1e-7;

  /** The most that one step may shrink the gap by, with and without the true curvature. */
  private static final double FASTEST_SHRINK = 1e-3;

  private static final double CAUTIOUS_SHRINK = 0.1;

  /** The corrector counts in full once the predictor can go this far. */
  private static final double TRUSTED_STEP = 0.33;

  /** Concave curvature is tried only after a step this long. */
  private static final double GOOD_STEP = 0.5;

  /** The gap stays above this multiple of the error that the cones' curvature puts into a step. */
  private static final double BEND_MARGIN = 1;

  private static final double TINY_STEP = 1e-4;
  private static final int MOST_TINY_STEPS = 5;

  final Iterate iterate;

  private final Slacks slacks;
  private final TreeSystem system;
  private final int size;
  private final double total;
  private double lastStep;
  private int steps;

  InteriorPoint(TreeProgram program, Inequalities layout) {
    iterate = new Iterate(program, layout);
    slacks = iterate.slacks;
    system = new TreeSystem(iterate);
    size = program.size;
    total = program.scales.total;
  }

  /** The Newton steps taken so far. */
  int steps() {
    return steps;
  }

  /** Starts at x, with slacks well inside and every product s·z at its weight. */
  void start(double[] x) {
    Inequalities layout = iterate.layout;
    iterate.setVariables(x);
    Arrays.fill(iterate.price, 0);
    layout.multiply(iterate.x, slacks.s);
    for (int i = 0; i < layout.count; i++) {
      slacks.s[i] =
          i < size
              ? FIRST_CONE_SLACK * layout.scale[i]
              : Math.max(layout.bound[i] - slacks.s[i], FIRST_SLACK * layout.scale[i]);
      slacks.z[i] = layout.weight[i] / slacks.s[i];
    }
  }

  /** Steps until the gap, relative to the feeder's size, and the residuals meet the accuracy. */
  boolean converge(Objective objective, double accuracy, int mostSteps, Deadline deadline) {
    double enoughGap = accuracy * total;
    double enoughError = slacks.exact() ? EXACT_ERROR : PRIMAL_MARGIN * accuracy;
    lastStep = 1;
    int tiny = 0;
    for (int step = 0; ; step++) {
      iterate.evaluate(objective);
      double gap = slacks.gap();
      if (!Double.isFinite(gap + iterate.x[V])) {
        return false;
      }
      boolean optimal = gap <= enoughGap && iterate.dualError <= DUAL_MARGIN * accuracy;
      if (optimal && iterate.primalError <= enoughError) {
        return true;
      }
      if (step == mostSteps || tiny == MOST_TINY_STEPS || deadline.passed()) {
        return false;
      }
      if (optimal && slacks.exact()) {
        restore(objective);
      } else {
        step(objective, gap, GAP_MARGIN * enoughGap);
      }
      tiny = lastStep < TINY_STEP ? tiny + 1 : 0;
    }
  }

  /** One Newton step from an evaluated iterate, toward a gap of no less than {@code leastGap}. */
  void step(Objective objective, double gap, double leastGap) {
    slacks.linearise();
    // Where exact equalities bend the wrong way, the step of the convexified system still descends.
    boolean exactCurvature =
        !slacks.exact() || (lastStep >= GOOD_STEP && system.factor(objective, true));
    if (!slacks.exact() || !exactCurvature) {
      system.factor(objective, false);
    }
    slacks.aim(0, 0);
    system.solve();
    double primal = slacks.primalRoom(1);
    double dual = slacks.dualRoom(1);
    double left = Math.min(1, slacks.gapAfter(primal, dual) / gap);
    double target =
        gap * Math.max(exactCurvature ? FASTEST_SHRINK : CAUTIOUS_SHRINK, left * left * left);
    if (slacks.exact()) {
      target = Math.max(target, Math.min(gap, BEND_MARGIN * bend()));
    }
    slacks.aim(
        Math.max(leastGap, target) / slacks.allWeight(),
        Math.min(1, Math.min(primal, dual) / TRUSTED_STEP));
    system.solve();
    move();
  }

  /** A step that only removes the residuals. Centring would drift on along flat directions. */
  private void restore(Objective objective) {
    slacks.linearise();
    system.factor(objective, false);
    slacks.hold();
    Arrays.fill(iterate.gradient, 0);
    system.solve();
    move();
  }

  /** Σ |y|·(the second-order term of (P² + Q²)/v along the step). */
  private double bend() {
    double[] x = iterate.x;
    double[] dx = system.dx;
    double sum = 0;
    for (int k = 0; k < size; k++) {
      int at = WIDTH * k;
      double perV = 1 / x[at + V];
      double p = dx[at + P] - x[at + P] * perV * dx[at + V];
      double q = dx[at + Q] - x[at + Q] * perV * dx[at + V];
      sum += Math.abs(slacks.z[k]) * (p * p + q * q) * perV;
    }
    return sum;
  }

  private void move() {
    double primal = voltageRoom(TO_BOUNDARY * slacks.primalRoom(1 / TO_BOUNDARY));
    double dual = TO_BOUNDARY * slacks.dualRoom(1 / TO_BOUNDARY);
    for (int j = 0; j < iterate.x.length; j++) {
      iterate.x[j] += primal * system.dx[j];
    }
    for (int j = 0; j < iterate.price.length; j++) {
      iterate.price[j] += dual * system.dPrice[j];
    }
    slacks.move(primal, dual);
    lastStep = Math.min(primal, dual);
    steps++;
  }

  /** The longest step, up to {@code most}, that no more than halves any v. */
  private double voltageRoom(double most) {
    double step = most;
    for (int at = V; at < WIDTH * size; at += WIDTH) {
      if (0.5 * iterate.x[at] + step * system.dx[at] < 0) {
        step = -0.5 * iterate.x[at] / system.dx[at];
      }
    }
    return step;
  }
}
