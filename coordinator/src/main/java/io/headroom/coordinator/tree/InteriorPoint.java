package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.V;

import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.Slacks.Aim;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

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

  private static final double CAUTIOUS_SHRINK = 0.03;

  /** The corrector counts in full once the predictor can go this far. */
  private static final double TRUSTED_STEP = 0.33;

  /** Concave curvature is tried only after a step this long. */
  private static final double GOOD_STEP = 0.9;

  /** The gap stays above this multiple of the error that the cones' curvature puts into a step. */
  private static final double BEND_MARGIN = 1;

  private static final double TINY_STEP = 1e-4;
  private static final int MOST_TINY_STEPS = 5;

  final PrimalDual iterate;

  private final Slacks slacks;
  private final TreeSystem system;
  private final int size;
  private final double total;
  private final Aim corrector = new Aim(1, 0, 0);
  private final BiConsumer<Sweeps.Part, Tally> moving = this::moveAlong;
  private double primalShare;
  private double dualShare;
  private double lastStep;
  private int steps;

  InteriorPoint(TreeProgram program, Inequalities layout) {
    iterate = new PrimalDual(program, layout, new Sweeps(program, layout));
    slacks = iterate.slacks;
    system = new TreeSystem(iterate);
    size = program.size;
    total = program.scales.total;
  }

  /** The Newton steps since it was made, or since the last exact start. */
  int steps() {
    return steps;
  }

  /** Starts at x, with slacks well inside and every product s·z at its weight. */
  void start(double[] x) {
    Inequalities layout = iterate.layout;
    iterate.setVariables(x);
    Arrays.fill(iterate.price, 0);
    slacks.forget();
    layout.multiply(iterate.sweeps.whole, iterate.x, slacks.s);
    for (int i = 0; i < layout.count; i++) {
      slacks.s[i] =
          i < size
              ? FIRST_CONE_SLACK * layout.scale[i]
              : Math.max(layout.bound[i] - slacks.s[i], FIRST_SLACK * layout.scale[i]);
      slacks.z[i] = layout.weight[i] / slacks.s[i];
    }
  }

  /** Starts at an iterate's snapshot, with the cones as equalities and no product s·z below μ·ω. */
  void startExact(double[] snapshot, double mu) {
    iterate.restore(snapshot);
    slacks.forget();
    slacks.setExact(true);
    slacks.recentre(mu);
    steps = 0;
  }

  /** Steps until the gap and the residuals are small, without making the equalities exact. */
  void approach(Objective objective, double accuracy, int mostSteps, Deadline deadline) {
    run(objective, accuracy, false, mostSteps, deadline::passed);
  }

  /** Steps until the gap, relative to the feeder's size, and the residuals meet the accuracy. */
  boolean converge(Objective objective, double accuracy, int mostSteps, Deadline deadline) {
    return converge(objective, accuracy, mostSteps, deadline::passed);
  }

  /** The same, but it asks before each step whether to give up. */
  boolean converge(Objective objective, double accuracy, int mostSteps, BooleanSupplier givesUp) {
    return run(objective, accuracy, slacks.exact(), mostSteps, givesUp);
  }

  private boolean run(
      Objective objective,
      double accuracy,
      boolean restoring,
      int mostSteps,
      BooleanSupplier givesUp) {
    double enoughGap = accuracy * total;
    double enoughError = restoring ? EXACT_ERROR : PRIMAL_MARGIN * accuracy;
    lastStep = 1;
    int tiny = 0;
    for (int step = 0; ; step++) {
      iterate.evaluate(objective);
      double gap = iterate.gap;
      if (!Double.isFinite(gap + iterate.x[V])) {
        return false;
      }
      boolean optimal = gap <= enoughGap && iterate.dualError <= DUAL_MARGIN * accuracy;
      if (optimal && iterate.primalError <= enoughError) {
        return true;
      }
      if (step == mostSteps || tiny == MOST_TINY_STEPS || givesUp.getAsBoolean()) {
        return false;
      }
      if (optimal && restoring) {
        restore(objective);
      } else {
        step(objective, GAP_MARGIN * enoughGap);
      }
      tiny = lastStep < TINY_STEP ? tiny + 1 : 0;
    }
  }

  /** One Newton step from an evaluated iterate, toward a gap of no less than {@code leastGap}. */
  void step(Objective objective, double leastGap) {
    double gap = iterate.gap;
    // Where exact equalities bend the wrong way, the step of the convexified system still descends.
    boolean exactCurvature =
        !slacks.exact() || (lastStep >= GOOD_STEP && system.factor(objective, true, Aim.PREDICT));
    if (!slacks.exact() || !exactCurvature) {
      system.factor(objective, false, Aim.PREDICT);
    }
    Tally predicted = system.recover();
    double primal = Math.min(1, predicted.primalRoom);
    double dual = Math.min(1, predicted.dualRoom);
    double left = Math.min(1, 1 + predicted.gapChange(primal, dual) / gap);
    double target =
        gap * Math.max(exactCurvature ? FASTEST_SHRINK : CAUTIOUS_SHRINK, left * left * left);
    if (slacks.exact()) {
      target = Math.max(target, Math.min(gap, BEND_MARGIN * predicted.bend));
    }
    corrector.gap = Math.max(leastGap, target);
    corrector.secondOrder = Math.min(1, Math.min(primal, dual) / TRUSTED_STEP);
    system.reduce(corrector);
    move(system.recover());
  }

  /** A step that only removes the residuals. Centring would drift on along flat directions. */
  private void restore(Objective objective) {
    Arrays.fill(iterate.gradient, 0);
    system.factor(objective, false, Aim.HOLD);
    move(system.recover());
  }

  private void move(Tally step) {
    primalShare = Math.min(1, Math.min(step.voltageRoom, TO_BOUNDARY * step.primalRoom));
    dualShare = Math.min(1, TO_BOUNDARY * step.dualRoom);
    iterate.sweeps.down(moving);
    lastStep = Math.min(primalShare, dualShare);
    steps++;
  }

  private void moveAlong(Sweeps.Part part, Tally tally) {
    iterate.move(part, system.dx, system.dPrice, primalShare, dualShare);
  }
}
