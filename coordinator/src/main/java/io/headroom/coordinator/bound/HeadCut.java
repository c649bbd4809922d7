package io.headroom.coordinator.bound;

import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.tree.LinearLimit;

/** The inequality onA·A + onB·B + onU·u ≤ most, at the upper end of a node's link. */
record HeadCut(int node, double onA, double onB, double onU, double most) {
  /** The same in the node's own variables, with both sides divided by a typical slack. */
  LinearLimit row(TreeProgram tree, double slack) {
    double r = tree.r[node];
    double x = tree.x[node];
    return new LinearLimit(
        node,
        onU / slack,
        (onU * (r * r + x * x) - onA * r - onB * x) / slack,
        (onA - 2 * r * onU) / slack,
        (onB - 2 * x * onU) / slack,
        most / slack);
  }
}
