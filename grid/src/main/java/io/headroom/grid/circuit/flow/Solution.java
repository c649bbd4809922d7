package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.sparse.Factors;

/**
 * A solution of a circuit's equations. Nothing may write to its arrays.
 *
 * @param x the unknowns
 * @param releasedMvar for each holder, the end of its range at which it stays, or NaN while it
 *     holds
 * @param factors those that the iteration ended with, which serve for the next one nearby
 */
public record Solution(double[] x, double[] releasedMvar, Factors factors) {}
