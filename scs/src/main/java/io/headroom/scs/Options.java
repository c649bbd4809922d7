package io.headroom.scs;

/**
 * The settings of a workspace. SCS fixes them when the workspace is made.
 *
 * @param tolerance the largest primal residual, dual residual and gap, all absolute
 * @param maxIterations the most iterations of one solve
 * @param timeLimitSeconds the longest that one solve may take; 0 for no limit
 * @param prescaled true where the caller has balanced the problem. SCS then does not equilibrate,
 *     adapt its scale or accelerate, so a reused workspace gives the same numbers as a new one
 */
public record Options(
    double tolerance, int maxIterations, double timeLimitSeconds, boolean prescaled) {
  /** SCS's own scaling and iteration limit, with no time limit. */
  public static Options standard(double tolerance) {
    return new Options(tolerance, 100_000, 0, false);
  }
}
