package io.headroom.result;

/** Why a solve stopped. Later releases may add reasons. */
public enum StopReason {
  /** The method converged. The status says whether a power flow accepts its dispatch. */
  CONVERGED,
  /** It is proven that no dispatch keeps the limits. */
  PROVEN_INFEASIBLE,
  /** Neither a search nor the rounds found a dispatch that keeps the limits. */
  NO_DISPATCH_FOUND,
  /** The rounds ran out. */
  ROUND_LIMIT,
  /** The time ran out. */
  TIME_LIMIT,
  /** The residuals are no longer finite. */
  DIVERGED,
  /** The rounds converged to a point that a power flow does not reach. */
  VOLTAGE_COLLAPSE,
  /** The solver of the upper level failed. */
  SOLVER_FAILED,
  /**
   * The controls rest at no optimum that was found; the dispatch is the best that they were seen to
   * allow.
   */
  CONTROLS_UNSETTLED
}
