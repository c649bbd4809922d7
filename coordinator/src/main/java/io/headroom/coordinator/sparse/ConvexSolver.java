package io.headroom.coordinator.sparse;

import java.util.Optional;

/** Solves convex programs whose Lagrangian is quadratic. */
@FunctionalInterface
public interface ConvexSolver {
  /**
   * Moves v and the rows' multipliers to the optimum.
   *
   * @param distance how far from it they may be, as a share of the cost
   * @param accuracy the error allowed in the objective, as a share of the cost, and in each row
   * @return why it failed, as a clause for the user; empty where it did not
   */
  Optional<String> solve(Program program, double[] v, double distance, double accuracy);
}
