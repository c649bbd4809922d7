package io.headroom.grid.read.opendss.device;

import io.headroom.grid.circuit.Curve;
import java.util.ArrayList;
import java.util.List;

/** How OpenDSS's loads and generators follow their voltage v, in p.u. of their own rating. */
final class Curves {
  private static final double ANY = Double.POSITIVE_INFINITY;

  private Curves() {}

  /**
   * The voltages between which a load keeps its model. Above them it is an impedance. Below them
   * its current falls along a line to that of its nominal impedance, which holds under the lowest.
   */
  record Band(double lowPu, double minPu, double maxPu) {}

  /** A factor within the band, and the shares of constant power and current outside it. */
  record Law(List<Curve.Term> within, double power, double current) {
    /** v to a power within the band, and as constant power outside. */
    static Law exponent(double exponent) {
      return new Law(term(1, exponent), 1, 0);
    }

    static Law zip(double impedance, double current, double power) {
      return new Law(terms(power, current, impedance), power, current);
    }

    private double impedance() {
      return within.stream().mapToDouble(Curve.Term::coefficient).sum() - power - current;
    }

    private List<Curve.Term> below(Band band) {
      // The current is a + slope·v: lowPu at lowPu, and 1/minPu or 1 at minPu.
      double atLow = (power + current) * band.lowPu();
      double slope = (power / band.minPu() + current - atLow) / (band.minPu() - band.lowPu());
      return terms(0, atLow - slope * band.lowPu(), slope + impedance());
    }

    private List<Curve.Term> above(Band band) {
      double max = band.maxPu() == 0 ? 1 : band.maxPu();
      return term(power / (max * max) + current / max + impedance(), 2);
    }
  }

  static Curve impedance(double factor) {
    return new Curve(List.of(new Curve.Piece(ANY, term(factor, 2), term(factor, 2))), 0);
  }

  static Curve load(Band band, Law active, Law reactive, double cutoffPu) {
    List<Curve.Piece> pieces = new ArrayList<>();
    add(pieces, band.lowPu(), term(1, 2), term(1, 2));
    add(pieces, band.minPu(), active.below(band), reactive.below(band));
    add(pieces, band.maxPu(), active.within(), reactive.within());
    add(pieces, ANY, active.above(band), reactive.above(band));
    return new Curve(pieces, Math.max(0, cutoffPu));
  }

  /**
   * Constant active power within the band, and outside it the impedances that meet it at the ends.
   *
   * @param reactive the exponent of v on vars within the band; outside it they have the nominal
   *     impedance if {@code fixedVars}, and else do as the watts
   * @param outside a factor on all that is outside the band
   */
  static Curve generator(Band band, double reactive, boolean fixedVars, double outside) {
    List<Curve.Piece> pieces = new ArrayList<>();
    List<Curve.Term> nominal = term(outside, 2);
    List<Curve.Term> below = term(outside / (band.minPu() * band.minPu()), 2);
    List<Curve.Term> above = term(outside / Math.pow(band.maxPu() == 0 ? 1 : band.maxPu(), 2), 2);
    add(pieces, band.lowPu(), nominal, nominal);
    add(pieces, band.minPu(), below, fixedVars ? nominal : below);
    add(pieces, band.maxPu(), term(1, 0), term(1, reactive));
    add(pieces, ANY, above, fixedVars ? nominal : above);
    return new Curve(pieces, 0);
  }

  /** Constant power, and below a voltage the current that it has there; vars then take a sign. */
  static Curve currentLimited(double minPu, int varSign) {
    List<Curve.Piece> pieces = new ArrayList<>();
    add(pieces, minPu, term(1 / minPu, 1), term(varSign / minPu, 1));
    add(pieces, ANY, term(1, 0), term(1, 0));
    return new Curve(pieces, 0);
  }

  private static void add(
      List<Curve.Piece> pieces, double upToPu, List<Curve.Term> active, List<Curve.Term> reactive) {
    if (upToPu > (pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).upToPu())) {
      pieces.add(new Curve.Piece(upToPu, active, reactive));
    }
  }

  private static List<Curve.Term> term(double coefficient, double exponent) {
    return List.of(new Curve.Term(coefficient, exponent));
  }

  /** The polynomial with these coefficients, from the constant on. */
  private static List<Curve.Term> terms(double... coefficients) {
    List<Curve.Term> terms = new ArrayList<>();
    for (int exponent = 0; exponent < coefficients.length; exponent++) {
      if (coefficients[exponent] != 0) {
        terms.add(new Curve.Term(coefficients[exponent], exponent));
      }
    }
    return terms;
  }
}
