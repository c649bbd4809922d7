package io.headroom.coordinator.gate;

import io.headroom.result.StopReason;

/**
 * Why a method stopped.
 *
 * @param clause the same in words, to follow a colon
 */
public record Stop(StopReason reason, String clause) {
  static final Stop CONVERGED = new Stop(StopReason.CONVERGED, "it converged");
  public static final Stop OUT_OF_TIME =
      new Stop(StopReason.TIME_LIMIT, "the time limit was reached");
}
