package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Formulation;
import io.headroom.result.Fairness;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that one solve found.
 *
 * @param formulation the study as it was solved: for a fair one, with the share guaranteed
 * @param upperBoundMw an objective that no dispatch can beat
 * @param relaxationBoundMw the plain relaxation's optimum
 */
public record Findings(
    Conclusion end,
    Formulation formulation,
    Optional<Fairness> fairness,
    OptionalDouble upperBoundMw,
    OptionalDouble relaxationBoundMw) {
  /** A solution with no bound. */
  public Findings(Conclusion end, Formulation formulation, Optional<Fairness> fairness) {
    this(end, formulation, fairness, OptionalDouble.empty(), OptionalDouble.empty());
  }
}
