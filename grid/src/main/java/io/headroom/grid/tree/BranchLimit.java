package io.headroom.grid.tree;

import io.headroom.grid.Limit;

/**
 * A rating or a power limit of one branch, as a linear inequality in its node's variables: onV·v +
 * onL·l + onP·P + onQ·Q ≤ 1. The left side is the squared loading for a rating, and the signed
 * share of the limit for a power limit.
 *
 * @param kind THERMAL or POWER
 * @param node the node whose link holds the branch
 * @param branch the branch's position in the feeder's list
 * @param limit the rating in MVA, or the power limit in MW
 */
public record BranchLimit(
    Limit.Kind kind,
    int node,
    int branch,
    double limit,
    double onV,
    double onL,
    double onP,
    double onQ) {

  /** The share of the limit that a state uses; 1 at the limit. */
  public double usage(State state) {
    double side =
        onV * state.v[node] + onL * state.l[node] + onP * state.p[node] + onQ * state.q[node];
    return kind == Limit.Kind.THERMAL ? Math.sqrt(Math.max(0, side)) : side;
  }

  /** The same limit, this many times as high. */
  BranchLimit times(double factor) {
    double by = kind == Limit.Kind.THERMAL ? factor * factor : factor;
    return new BranchLimit(
        kind, node, branch, limit * factor, onV / by, onL / by, onP / by, onQ / by);
  }
}
