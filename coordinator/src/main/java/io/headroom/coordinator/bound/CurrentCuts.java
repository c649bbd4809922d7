package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;

import io.headroom.grid.tree.LinearLimit;

/**
 * Two planes above l = (P² + Q²)/v within one node's box. With s the secant of P² + Q², and m and M
 * its least and most at the corners,
 *
 * <pre>
 * l ≤ s/v₋ − m·(v − v₋)/(v₋·v₊)        l ≤ s/v₊ + M·(v₊ − v)/(v₋·v₊)
 * </pre>
 */
final class CurrentCuts {
  private CurrentCuts() {}

  /** The most that the lower of the planes lies above the cone, roughly. */
  static double depth(Box box, int node) {
    int at = SPAN * node;
    double p = box.width(at + P);
    double q = box.width(at + Q);
    return 0.25 * ((p * p + q * q) / box.low[at + V] + bend(box, node));
  }

  /** The most that either plane lies above the other. */
  static double bend(Box box, int node) {
    int v = SPAN * node + V;
    return (corners(box, node, true) - corners(box, node, false))
        * box.width(v)
        / (box.low[v] * box.high[v]);
  }

  /**
   * The plane that is exact at v₊, or at v₋.
   *
   * @param ease how far it is raised
   * @param slack what both sides are divided by
   */
  static LinearLimit plane(Box box, int node, boolean high, double ease, double slack) {
    int at = SPAN * node;
    double v = high ? box.high[at + V] : box.low[at + V];
    double slope = corners(box, node, high) / (box.low[at + V] * box.high[at + V]);
    double products = box.low[at + P] * box.high[at + P] + box.low[at + Q] * box.high[at + Q];
    double per = 1 / slack;
    double perV = per / v;
    return new LinearLimit(
        node,
        slope * per,
        per,
        -2 * box.middle(at + P) * perV,
        -2 * box.middle(at + Q) * perV,
        (slope * v + ease) * per - products * perV);
  }

  private static double corners(Box box, int node, boolean most) {
    return corner(box, SPAN * node + P, most) + corner(box, SPAN * node + Q, most);
  }

  private static double corner(Box box, int at, boolean most) {
    double low = box.low[at] * box.low[at];
    double high = box.high[at] * box.high[at];
    return (low > high) == most ? low : high;
  }
}
