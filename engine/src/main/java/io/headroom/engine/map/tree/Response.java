package io.headroom.engine.map.tree;

import io.headroom.engine.map.tree.Guard.Cause;

/**
 * Subtrees with nothing new in them, as the node that they hang on sees them. They feel the rest of
 * the feeder through that node's v alone, so what they send it is a function of v, and their limits
 * are two bounds on v.
 *
 * <p>The functions are power series in t = (v − v₀)/(v + v₀), with v₀ today's value. That variable
 * puts the poles of shunts (v) and of losses (1/v) at ±1, far from any voltage band.
 *
 * @param p the active power that arrives
 * @param q the reactive power
 * @param above the v at which the first of their limits is reached on the way up
 * @param below the same on the way down
 */
record Response(double[] p, double[] q, Guard above, Guard below) {
  /** No subtree at all. */
  static final Response NONE =
      new Response(
          PowerSeries.line(0, 0),
          PowerSeries.line(0, 0),
          Guard.onVoltage(Cause.END_OF_CURVE, 1, Double.POSITIVE_INFINITY, false),
          Guard.onVoltage(Cause.END_OF_CURVE, -1, Double.NEGATIVE_INFINITY, false));

  static double t(double v, double v0) {
    return (v - v0) / (v + v0);
  }

  static double v(double t, double v0) {
    return v0 * (1 + t) / (1 - t);
  }

  @SuppressWarnings("ReferenceEquality") // Only a shortcut: NONE adds nothing.
  boolean isNone() {
    return this == NONE;
  }

  Response plus(Response other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    return new Response(
        PowerSeries.plus(p, 1, other.p),
        PowerSeries.plus(q, 1, other.q),
        above.tighter(other.above),
        below.tighter(other.below));
  }
}
