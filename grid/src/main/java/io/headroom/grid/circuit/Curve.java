package io.headroom.grid.circuit;

import java.util.List;
import java.util.stream.Stream;

/**
 * The factors on a port's active and reactive power, as functions of its voltage v in p.u. They may
 * have kinks and jumps.
 *
 * @param pieces in rising order of voltage; the last reaches to infinity
 * @param cutoffPu above 0, both factors are multiplied by (1 + tanh(500·(v − cutoff)))/2, on every
 *     piece but the first
 */
public record Curve(List<Piece> pieces, double cutoffPu) {
  /** The same power at every voltage. */
  public static final Curve CONSTANT_POWER = zip(0, 0, 0, 0);

  /** The factor coefficient·v^exponent. */
  public record Term(double coefficient, double exponent) {}

  /**
   * The sums that hold from above the last piece's end up to and including this one's.
   *
   * @param upToPu the end
   * @param active the terms of the factor on watts
   * @param reactive the terms of the factor on vars
   */
  public record Piece(double upToPu, List<Term> active, List<Term> reactive) {
    /** Copies the lists. */
    public Piece {
      active = List.copyOf(active);
      reactive = List.copyOf(reactive);
    }
  }

  /** Copies the list, and checks that it covers every voltage. */
  public Curve {
    pieces = List.copyOf(pieces);
    if (pieces.isEmpty() || pieces.get(pieces.size() - 1).upToPu() != Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException("a curve's last piece must reach to infinity");
    }
  }

  /** These shares of constant impedance and constant current, and constant power for the rest. */
  public static Curve zip(double impedanceP, double currentP, double impedanceQ, double currentQ) {
    return new Curve(
        List.of(
            new Piece(
                Double.POSITIVE_INFINITY,
                shares(impedanceP, currentP),
                shares(impedanceQ, currentQ))),
        0);
  }

  private static List<Term> shares(double impedance, double current) {
    return Stream.of(
            new Term(1 - impedance - current, 0), new Term(current, 1), new Term(impedance, 2))
        .filter(term -> term.coefficient() != 0)
        .toList();
  }
}
