/**
 * The embedded solver: a primal-dual interior-point method whose Newton step is one elimination
 * over the tree.
 *
 * <p>Symbols, for node k:
 *
 * <pre>
 * x        the variables, laid out as in ConeProgram
 * λP, λQ   the prices of k's two power balances; 0 at a source
 * ν        the multiplier of k's voltage drop; it follows from the other multipliers
 * y        the multiplier of k's cone, written as (P² + Q²)/v − l + s = 0 with s ≥ 0
 * s, z     an inequality's slack and multiplier; the cone's z is y
 * ω        an inequality's weight: the central path is s·z = μ·ω
 * ε        an inequality's softness: it may be broken by ε·z, at a quadratic cost
 * </pre>
 *
 * Since v is bounded away from 0, the cone is one smooth convex inequality, and needs one slack
 * rather than a scaled block of four. Holding that slack at 0 gives the exact branch-flow equality,
 * so the same kernel also takes the Newton steps that finish a solve.
 */
@NullMarked
package io.headroom.coordinator.tree;

import org.jspecify.annotations.NullMarked;
