package io.headroom.coordinator.formulation;

import java.util.Optional;

/**
 * What a search of all dispatches proved and found.
 *
 * @param upperBoundMw an objective that no dispatch can beat; minus infinity where none keeps the
 *     limits
 * @param better a dispatch that keeps the limits, and beats the one that the search began with
 */
public record Certificate(double upperBoundMw, Optional<Candidate> better) {
  /** Told how a search stands, on the thread that began it. */
  @FunctionalInterface
  public interface Progress {
    void reached(double objectiveMw, double upperBoundMw, long solves);
  }
}
