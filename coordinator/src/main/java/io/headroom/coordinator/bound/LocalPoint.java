package io.headroom.coordinator.bound;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.Stepper;
import java.util.Optional;

/**
 * A local optimum of a subtree's exact equations, within the study's limits.
 *
 * @param balance λP and λQ of each node
 * @param drop ν of each node
 */
record LocalPoint(double[] x, double[] balance, double[] drop) {
  /** A narrow barrier keeps the steps near their start, and a wide one gets further from it. */
  private static final double[] BARRIERS = {1e-4, 1e-1};

  private static final double ACCURACY = 1e-6;
  private static final int MOST_STEPS = 50;

  /** Empty where Newton steps from the start reach none. */
  static Optional<LocalPoint> near(Subtree part, double[] start, Deadline deadline) {
    for (double mu : BARRIERS) {
      Stepper stepper = Stepper.exact(part.tree, part.cost(), mu, start);
      if (stepper.converge(ACCURACY, MOST_STEPS, deadline)) {
        return Optional.of(
            new LocalPoint(stepper.x(), stepper.balancePrices(), stepper.dropPrices()));
      }
    }
    return Optional.empty();
  }

  /** What the rest of the network pays the subtree of a node here. */
  Subtree.Price price(int node, int parent) {
    return new Subtree.Price(balance[2 * parent], balance[2 * parent + 1], -drop[node]);
  }
}
