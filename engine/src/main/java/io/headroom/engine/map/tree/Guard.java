package io.headroom.engine.map.tree;

import io.headroom.engine.map.Stop.Reason;

/**
 * A limit as an inequality in one node's variables: onV·v + onL·l + onP·P + onQ·Q ≤ ceiling.
 *
 * @param limit what the user allows
 * @param ceiling the same, or what there is today where that is more
 * @param violated true where the limit is broken today
 */
record Guard(
    Cause cause,
    double onV,
    double onL,
    double onP,
    double onQ,
    double limit,
    double ceiling,
    boolean violated) {

  /** What a guard stands for, in the user's terms. */
  record Cause(Reason reason, String at, boolean atBranch) {
    /** No limit of the network: the end of the range in which a response curve is exact. */
    static final Cause END_OF_CURVE = new Cause(Reason.COLLAPSE, "", true);

    Cause worsened() {
      return new Cause(Reason.EXISTING_VIOLATION, at, atBranch);
    }
  }

  /** An upper bound on v for a sign of 1, and a lower one for −1. */
  static Guard onVoltage(Cause cause, int sign, double v, boolean violated) {
    return new Guard(cause, sign, 0, 0, 0, sign * v, sign * v, violated);
  }

  /** Of two bounds on v with the same sign, the one that is reached first. */
  Guard tighter(Guard other) {
    return other.ceiling < ceiling ? other : this;
  }

  double value(double v, double l, double p, double q) {
    return onV * v + onL * l + onP * p + onQ * q;
  }
}
