package io.headroom.coordinator.formulation;

/**
 * Where a search for the least violation of the limits ended.
 *
 * @param broken true where the violation has a positive minimum there; false where the point keeps
 *     the limits, or the search stalled
 */
public record LeastViolation(double[] x, boolean broken) {}
