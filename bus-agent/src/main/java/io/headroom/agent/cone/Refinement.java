package io.headroom.agent.cone;

/**
 * Solves one bus's nonconvex subproblem. With a penalty that is equal in all directions, that is
 * the projection of a point (v, l, P, Q, p, q) onto v·l ≤ P² + Q². Agents call it concurrently.
 */
@FunctionalInterface
public interface Refinement {
  /**
   * Replaces the six numbers at {@code offset} by the nearest point with v·l ≤ P² + Q².
   *
   * @return t = 2υ/ρ in [0, 1], where υ is the constraint's multiplier; 0 where nothing moved
   */
  double refine(double[] point, int offset);
}
