package io.headroom.protocol.port;

/**
 * A lower voltage limit, |U| ≥ least. The coordinator keeps the tangent Re(conj(d)·U) ≥ least,
 * which implies it. The point is U.
 */
public final class FloorCell {
  /** The first number of its state. */
  public static final int KIND = 3;

  /** The numbers in its point. */
  public static final int POINT = 2;

  /** The unit direction d. */
  public static final int DIRECTION = 1;

  /** The numbers in its state. */
  public static final int STATE = 3;

  private FloorCell() {}
}
