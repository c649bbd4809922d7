package io.headroom.grid.tree;

/** The inequality onV·v + onL·l + onP·P + onQ·Q ≤ most, in the variables of one node. */
public record LinearLimit(int node, double onV, double onL, double onP, double onQ, double most) {
  /** The left side in a power flow. */
  public double side(State state) {
    return onV * state.v[node] + onL * state.l[node] + onP * state.p[node] + onQ * state.q[node];
  }

  /** The same right side, for a left side this many times as small. */
  LinearLimit over(double by) {
    return new LinearLimit(node, onV / by, onL / by, onP / by, onQ / by, most);
  }
}
