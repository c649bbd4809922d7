package io.headroom.coordinator.formulation;

/** How the solve of one convex program ended. */
public sealed interface Attempt {
  /** Optimal variables, in an array of their own. */
  record Solved(double[] x) implements Attempt {}

  /** A clause for the user, such as "the interior-point method stalled". */
  record Failed(String reason) implements Attempt {}
}
