package io.headroom.result;

/** How a solve ended. */
public enum Status {
  /** It converged, and a power flow of the dispatch keeps every limit. */
  SOLVED,
  /** No dispatch keeps the limits. */
  INFEASIBLE,
  /** It ran out of rounds or time. */
  NOT_CONVERGED,
  /** A relaxation or the paper's preset gave a dispatch that the power flow rejects. */
  LIMITS_VIOLATED
}
