package io.headroom.grid.tree;

import io.headroom.grid.Limit;

/**
 * A rating or a power limit of one branch.
 *
 * @param kind THERMAL or POWER
 * @param branch the branch's position in the feeder's list
 * @param limit the rating in MVA, or the power limit in MW
 * @param row holds the squared loading, or the signed share of the power limit, to at most 1
 */
public record BranchLimit(Limit.Kind kind, int branch, double limit, LinearLimit row) {
  /** The share of the limit that a state uses; 1 at the limit. */
  public double usage(State state) {
    double side = row.side(state);
    return kind == Limit.Kind.THERMAL ? Math.sqrt(Math.max(0, side)) : side;
  }

  /** The same limit, this many times as high. */
  BranchLimit times(double factor) {
    double by = kind == Limit.Kind.THERMAL ? factor * factor : factor;
    return new BranchLimit(kind, branch, limit * factor, row.over(by));
  }

  /** The node whose link holds the branch. */
  public int node() {
    return row.node();
  }
}
