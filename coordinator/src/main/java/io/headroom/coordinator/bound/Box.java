package io.headroom.coordinator.bound;

/**
 * An interval for each of v, l, P, Q, A and B of every node of a subtree, its source included, and
 * then for p and q of every unit.
 */
final class Box {
  /** The positions of A and B, after a node's four variables. */
  static final int A = 4;

  static final int B = 5;
  static final int SPAN = 6;

  final double[] low;
  final double[] high;
  private final int nodes;

  Box(int nodes, int units) {
    this(nodes, new double[SPAN * nodes + 2 * units], new double[SPAN * nodes + 2 * units]);
  }

  private Box(int nodes, double[] low, double[] high) {
    this.nodes = nodes;
    this.low = low;
    this.high = high;
  }

  Box copy() {
    return new Box(nodes, low.clone(), high.clone());
  }

  /** Takes a run of intervals from another box. */
  void copy(Box other, int from, int to, int count) {
    System.arraycopy(other.low, from, low, to, count);
    System.arraycopy(other.high, from, high, to, count);
  }

  /** The position of a unit's p; its q follows. */
  int unitAt(int unit) {
    return SPAN * nodes + 2 * unit;
  }

  void set(int at, double least, double most) {
    low[at] = least;
    high[at] = most;
  }

  /** Intersects. A NaN changes nothing. */
  void narrow(int at, double least, double most) {
    if (least > low[at]) {
      low[at] = least;
    }
    if (most < high[at]) {
      high[at] = most;
    }
  }

  double width(int at) {
    return high[at] - low[at];
  }

  double middle(int at) {
    return 0.5 * (low[at] + high[at]);
  }

  double clamp(int at, double value) {
    return value > high[at] ? high[at] : value > low[at] ? value : low[at];
  }

  /** The least of a variable times a factor. */
  double least(int at, double factor) {
    return factor * (factor > 0 ? low[at] : high[at]);
  }

  double most(int at, double factor) {
    return factor * (factor > 0 ? high[at] : low[at]);
  }

  double leastSquare(int at) {
    double nearest = clamp(at, 0);
    return nearest * nearest;
  }

  double mostSquare(int at) {
    double farthest = high[at] > -low[at] ? high[at] : low[at];
    return farthest * farthest;
  }
}
