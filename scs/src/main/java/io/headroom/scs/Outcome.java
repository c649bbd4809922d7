package io.headroom.scs;

/**
 * How a solve ended.
 *
 * @param text SCS's own words for the status
 * @param iterate a solution only if the status is {@code SOLVED}; otherwise at best a warm start
 */
public record Outcome(
    Status status,
    String text,
    int iterations,
    double primalResidual,
    double dualResidual,
    Iterate iterate) {
  /** SCS's statuses, with all of the inaccurate ones as one. */
  public enum Status {
    SOLVED,
    INFEASIBLE,
    UNBOUNDED,
    /** Out of iterations or time, whatever SCS guesses about the problem. */
    UNFINISHED,
    FAILED;

    static Status of(int code) {
      return switch (code) {
        case 1 -> SOLVED;
        case -1 -> UNBOUNDED;
        case -2 -> INFEASIBLE;
        case 2, -6, -7 -> UNFINISHED;
        default -> FAILED;
      };
    }
  }
}
