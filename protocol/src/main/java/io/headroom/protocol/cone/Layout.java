package io.headroom.protocol.cone;

/**
 * Where the numbers of a bus in a balanced radial network stand in its point and its state.
 *
 * <p>A point is (v, l, P, Q, p, q): squared voltage and current, the power that the bus sends into
 * its branch, and its PV injection, all in the bus's own scale.
 */
public final class Layout {
  /** The numbers in a point. */
  public static final int POINT = 6;

  /** In a state: the agent's copy of the point. */
  public static final int COPY = 0;

  /** In a state: the multipliers of the consensus between point and copy. */
  public static final int MULTIPLIER = 6;

  /** In a state: the penalty. */
  public static final int PENALTY = 12;

  /** In a state: the current that the last point invented, l − (P² + Q²)/v. */
  public static final int RESIDUAL = 13;

  /** In a state: what a unit of the bus's scaled p is worth. */
  public static final int REWARD = 14;

  /**
   * In a state: how much stiffer the penalty is across the cone than along it; see {@link Metric}.
   */
  public static final int STIFFNESS = 15;

  /** The numbers in a state. */
  public static final int STATE = 16;

  private Layout() {}
}
