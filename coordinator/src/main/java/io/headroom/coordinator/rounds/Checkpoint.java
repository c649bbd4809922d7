package io.headroom.coordinator.rounds;

/**
 * A solve at the moment that a round opens.
 *
 * @param snapshot the iteration's own state
 * @param states the agents' states before the round
 * @param points the round's proposal
 * @param needsAll true where the round must wait for every agent
 */
record Checkpoint(double[] snapshot, double[] states, double[] points, boolean needsAll) {}
