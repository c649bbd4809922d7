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
 * @param value their objective; not a number where no step gave a bound
 */
record Relaxation(Subtree part, double bound, Lagrangian lagrangian, double[] x, double value) {
  private static final int MOST_STEPS = 60;
  private static final int MOST_IDLE_STEPS = 3;

  /** A bound that stays above the floor is only solved to this share of its height. */
  private static final double ROUGHLY = 0.05;

  /** Steps until the bound reaches the floor, or all but stops falling. */
  static Relaxation solve(
      Subtree part, BoxProgram program, Box box, double floor, double accuracy, Deadline deadline) {
    Stepper stepper = program.start();
    boolean floored = floor > Double.NEGATIVE_INFINITY;
    Relaxation best = at(stepper, part, program, box).withoutValue();
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < MOST_IDLE_STEPS; step++) {
      if (best.bound <= floor || deadline.passed() || !stepper.step(0.1 * accuracy)) {
        break;
      }
      // With no objective, the Lagrangian is 0 or more in any power flow that keeps the limits.
      if (!floored
          && program.lagrangian(new double[best.x.length], stepper).most(box, stepper.x()) < 0) {
        return new Relaxation(part, floor, best.lagrangian, best.x, best.value);
      }
      Relaxation now = at(stepper, part, program, box);
      double enough = Math.max(accuracy, ROUGHLY * Math.abs(now.bound - (floored ? floor : 0)));
      boolean near = stepper.gap() <= enough;
      idle = near && now.bound > best.bound - 0.1 * enough ? idle + 1 : 0;
      best = now.bound < best.bound ? now : best;
      if (near && Math.abs(now.bound - now.value) <= enough) {
        break;
      }
    }
    return best;
  }

  private static Relaxation at(Stepper stepper, Subtree part, BoxProgram program, Box box) {
    Lagrangian lagrangian = program.lagrangian(part.pricedGain, stepper);
    double[] x = stepper.x().clone();
    return new Relaxation(part, lagrangian.most(box, x), lagrangian, x, part.value(x));
  }

  private Relaxation withoutValue() {
    return new Relaxation(part, bound, lagrangian, x, Double.NaN);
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
