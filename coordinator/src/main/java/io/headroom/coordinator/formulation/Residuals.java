package io.headroom.coordinator.formulation;

/**
 * The residuals of a round, summed in bus order whatever order the replies came in.
 *
 * @param primal how far the agents' copies are from the coordinator's point
 * @param dual how far the round moved; its square is about the share of the objective gained
 */
public record Residuals(double primal, double dual) {
  /** The larger of the two. */
  public double worst() {
    return Math.max(primal, dual);
  }
}
