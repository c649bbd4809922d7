package io.headroom.coordinator.bound;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.Stepper;

/**
 * The best of the steps that the solver took on one box.
 *
 * @param bound what nothing in the box can beat; minus infinity where the box holds no power flow
 * @param lagrangian what proves it
 * @param x the solver's variables at that step
 * @param value their objective; not a number where x is not known to be near a solution
 */
record Relaxation(Subtree part, double bound, Lagrangian lagrangian, double[] x, double value) {
  private static final int MOST_STEPS = 60;
  private static final int MOST_IDLE_STEPS = 3;

  /** A bound that stays above the floor is only solved to this share of its height. */
  private static final double ROUGHLY = 0.05;

  /** A quick solve may leave half of that height, up to this share of the objective. */
  private static final double QUICKLY = 3e-4;

  /** Steps until the bound reaches the floor, or all but stops falling. */
  static Relaxation solve(BoxProgram program, double floor, double accuracy, Deadline deadline) {
    Stepper stepper = program.start();
    boolean floored = floor > Double.NEGATIVE_INFINITY;
    double base = floored ? floor : 0;
    Relaxation best = at(stepper, program, Double.NaN);
    boolean skipped = false;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < MOST_IDLE_STEPS; step++) {
      if (best.bound <= floor || deadline.passed() || !stepper.step(0.1 * accuracy)) {
        break;
      }
      if (!floored && program.provesEmpty(stepper)) {
        return new Relaxation(best.part, floor, best.lagrangian, best.x, best.value);
      }
      double value = best.part.value(stepper.x());
      // Far from the end, a bound is of use only if it may be under the floor already.
      skipped =
          floored && !program.tight && stepper.gap() > Math.max(accuracy, Math.abs(value - floor));
      if (skipped) {
        continue;
      }
      Relaxation now = at(stepper, program, value);
      double height = Math.abs(now.bound - base);
      double enough = Math.max(accuracy, ROUGHLY * height);
      if (!program.tight) {
        enough = Math.max(enough, Math.min(height / 2, QUICKLY * Math.abs(base)));
      }
      boolean near = stepper.gap() <= enough;
      idle = near && now.bound > best.bound - 0.1 * enough ? idle + 1 : 0;
      best = best.or(now);
      if (near && Math.abs(now.bound - value) <= enough) {
        break;
      }
    }
    return skipped ? best.or(at(stepper, program, Double.NaN)) : best;
  }

  private static Relaxation at(Stepper stepper, BoxProgram program, double value) {
    Lagrangian lagrangian = program.lagrangian(program.part.pricedGain, stepper);
    double[] x = stepper.x().clone();
    return new Relaxation(program.part, lagrangian.most(program.box, x), lagrangian, x, value);
  }

  private Relaxation or(Relaxation other) {
    return other.bound < bound ? other : this;
  }

  /** What the current that a node invents adds to the objective. */
  double inventedGain(int k) {
    return Math.max(0, inventedCurrent(k)) * Math.max(0, lagrangian.currentGain(k));
  }

  /** How far x is from a power flow: what its invented current gains, and the power it burns. */
  double invented() {
    double sum = 0;
    for (int k = part.head; k < part.tree.size; k++) {
      double impedance = Math.abs(part.tree.r[k]) + Math.abs(part.tree.x[k]);
      sum += inventedGain(k) + impedance * Math.abs(inventedCurrent(k));
    }
    return sum;
  }

  private double inventedCurrent(int k) {
    int at = WIDTH * k;
    return x[at + L] - (x[at + P] * x[at + P] + x[at + Q] * x[at + Q]) / x[at + V];
  }
}
