/**
 * Proves how far a dispatch of a balanced radial network can be from the global optimum; see
 * docs/certificate.md.
 *
 * <p>Everything here is per-unit, and the objective is a maximum. Symbols, for node k:
 *
 * <pre>
 * v, l, P, Q  as in Network
 * A, B        what reaches the parent: P − r·l and Q − x·l
 * u           the parent's v
 * λP, λQ, ν   the prices of k's two balances and of its voltage drop
 * τ           the floor: a search discards whatever cannot reach it, and so never claims less
 * </pre>
 *
 * Only Limits, Sweep and Lagrangian, and the block cuts that are made of their bounds, decide what
 * is proven. The convex solves merely suggest prices, and any prices give a valid bound.
 */
@NullMarked
package io.headroom.coordinator.bound;

import org.jspecify.annotations.NullMarked;
