package io.headroom.coordinator.bound;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.Stepper;
import java.util.Optional;

/** Newton steps to a local optimum of a subtree's exact equations, within the study's limits. */
final class LocalSearch {
  private static final double NEAR = 1e-4;
  private static final double ACCURACY = 1e-6;
  private static final int MOST_STEPS = 50;

  private LocalSearch() {}

  /** The stepper at an optimum near x; empty where the steps reach none. */
  static Optional<Stepper> from(Subtree part, double[] x, Deadline deadline) {
    Stepper stepper = Stepper.exact(part.tree, part.cost(), NEAR, x);
    return stepper.converge(ACCURACY, MOST_STEPS, deadline)
        ? Optional.of(stepper)
        : Optional.empty();
  }
}
