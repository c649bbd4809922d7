package io.headroom.result;

import java.util.OptionalDouble;

/**
 * What a fair dispatch reached.
 *
 * @param share the share of its capacity that every site has at least
 * @param costMw how much lower the objective is than without fairness; empty if that is not known
 */
public record Fairness(double share, OptionalDouble costMw) {}
