package io.headroom.result;

/**
 * How far the search for a tighter upper bound has come.
 *
 * @param objectiveMw that of the best dispatch that a power flow has confirmed; minus infinity
 *     while there is none
 * @param upperBoundMw what no dispatch can beat; infinity while there is no dispatch
 * @param solves the convex solves so far
 * @param seconds the time since the solve began
 */
public record BoundProgress(double objectiveMw, double upperBoundMw, long solves, double seconds) {}
