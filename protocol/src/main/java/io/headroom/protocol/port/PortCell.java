package io.headroom.protocol.port;

/**
 * A port through which a site or a generator feeds in: U·conj(J) = s.
 *
 * <p>With the copy (U₀, J₀), δU = U − U₀ and δJ = J − J₀, the equality reads n = δU·conj(δJ), for
 * the linear n = s − U₀·conj(J) − δU·conj(J₀). The coordinator adds Re(conj(μ)·n) + ρ/2·|n|² +
 * τ_U/2·|δU|² + τ_J/2·|δJ|² to its objective.
 */
public final class PortCell {
  /** The name of the kernel that steps all cells. */
  public static final String KERNEL = "port";

  /** The first number of its state. */
  public static final int KIND = 1;

  /** The numbers in its point: U, J and s. */
  public static final int POINT = 6;

  /** The copy U₀, and then J₀. */
  public static final int COPY = 1;

  /** μ, the price of complex power at the port. */
  public static final int MULTIPLIER = 5;

  /** ρ. */
  public static final int PENALTY = 7;

  /** τ_U. */
  public static final int VOLTAGE_DAMPING = 8;

  /** τ_J. */
  public static final int CURRENT_DAMPING = 9;

  /** The power that the port can be expected to carry. */
  public static final int SIZE = 10;

  /** |s − U·conj(J)| at the last point. */
  public static final int RESIDUAL = 11;

  /** τ_U·|δU|² + τ_J·|δJ|² at the last point. */
  public static final int GAIN = 12;

  /** The larger of 1, |μ|, and half of what it was a round ago. */
  public static final int PRICE_LEVEL = 13;

  /** The last point's δJ. */
  public static final int MOVE = 14;

  /** The numbers in its state. */
  public static final int STATE = 16;

  private PortCell() {}
}
