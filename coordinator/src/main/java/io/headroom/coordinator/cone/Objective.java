package io.headroom.coordinator.cone;

/**
 * The separable objective Σ ½·weight·x² + linear·x, in per-unit power, over the variables of a
 * {@link ConeProgram}. No weight is negative.
 */
public record Objective(double[] weight, double[] linear) {}
