package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.result.StopReason;

/**
 * Why a method stopped.
 *
 * @param clause the same in words, to follow a colon
 */
public record StopCause(StopReason reason, String clause) {
  static final StopCause CONVERGED = new StopCause(StopReason.CONVERGED, "it converged");
  public static final StopCause OUT_OF_TIME =
      new StopCause(StopReason.TIME_LIMIT, "the time limit was reached");

  /** A solver that fails after the deadline was cut short by it. */
  public static StopCause of(Attempt.Failed failure, Deadline deadline) {
    return deadline.passed()
        ? OUT_OF_TIME
        : new StopCause(StopReason.SOLVER_FAILED, failure.reason());
  }
}
