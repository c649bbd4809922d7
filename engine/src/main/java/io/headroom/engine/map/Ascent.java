package io.headroom.engine.map;

/** A power flow as the new power at one place rises, and the guards that it must keep. */
public interface Ascent {
  /**
   * What a guard's value may be.
   *
   * @param limit what the user allows
   * @param ceiling the same, or what there is today where that is more
   * @param violated true where the limit is broken today
   * @param relievable whether the limit holds again once the new power has mended it
   */
  record Bound(double limit, double ceiling, boolean violated, boolean relievable) {}

  /** The number of guards. */
  int guards();

  /** A guard's bound. */
  Bound bound(int guard);

  /** Solves at a power that lies a step beyond the accepted one; false where that fails. */
  boolean attempt(double power, double step);

  /** Makes the last attempt the start of the next. */
  void accept();

  /** A guard's value in the last attempt, or at no power before the first. */
  double value(int guard);

  /** Its derivative by the new power. */
  double rate(int guard);

  /** A step from the accepted power that is short enough for each guard to be convex or concave. */
  double safeStep(double power);
}
