package io.headroom.protocol.port;

/**
 * One phase of a load or of existing generation, which draws the current J = conj(S(|U|)/U). The
 * coordinator takes J as the tangent at the copy. The point is U.
 */
public final class LoadCell {
  /** The first number of its state. */
  public static final int KIND = 2;

  /** The numbers in its point. */
  public static final int POINT = 2;

  /** The numbers in its state, curve included. */
  public static final int LENGTH = 1;

  /** The copy of U. */
  public static final int COPY = 2;

  /** J at the copy, and then the real 2×2 derivative of J by U, by rows. */
  public static final int TANGENT = 4;

  /** The power by which the tangent missed the curve at the last point. */
  public static final int RESIDUAL = 10;

  /** The voltage across it at which its curve's v is 1. */
  public static final int NOMINAL = 11;

  /** Above 0, all pieces but the first are multiplied by (1 + tanh(500·(v − this)))/2. */
  public static final int CUTOFF = 12;

  /**
   * The curve's pieces, by rising voltage. Each has the v up to which it holds, its number of
   * terms, and for each term (P + jQ)·v^e its P, Q and e. The last piece has no end.
   */
  public static final int PIECES = 13;

  /** The numbers in a term. */
  public static final int TERM = 3;

  private LoadCell() {}
}
