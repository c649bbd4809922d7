package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Curve;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A curve as arrays, giving its factors over v²: those of the admittance that draws the same. */
final class CurveTable {
  static final CurveTable CONSTANT_POWER = new CurveTable(Curve.CONSTANT_POWER);

  private static final double CUTOFF_STEEPNESS = 500;

  final Curve curve;
  private final double[] upTo;

  /** For each piece, the active and then the reactive terms, as coefficient and exponent less 2. */
  private final double[][] terms;

  CurveTable(Curve curve) {
    this.curve = curve;
    upTo = curve.pieces().stream().mapToDouble(Curve.Piece::upToPu).toArray();
    terms =
        curve.pieces().stream()
            .flatMap(piece -> Stream.of(piece.active(), piece.reactive()))
            .map(CurveTable::flat)
            .toArray(double[][]::new);
  }

  boolean hasPieces() {
    return upTo.length > 1;
  }

  int piece(double v) {
    int piece = 0;
    while (v > upTo[piece]) {
      piece++;
    }
    return piece;
  }

  /** How far v is from the nearest end of its piece, or from where a cut-off begins to tell. */
  double room(double v) {
    double room = curve.cutoffPu() > 0 ? Math.abs(v - curve.cutoffPu()) - 10 / CUTOFF_STEEPNESS : v;
    for (double end : upTo) {
      room = Math.min(room, Math.abs(v - end));
    }
    return room;
  }

  /** Writes the active factor over v² and its derivative by v, and then the reactive ones. */
  void evaluate(int piece, double v, double[] out) {
    sum(terms[2 * piece], v, out, 0);
    sum(terms[2 * piece + 1], v, out, 2);
    if (curve.cutoffPu() > 0 && piece > 0) {
      double tanh = Math.tanh(CUTOFF_STEEPNESS * (v - curve.cutoffPu()));
      for (int at = 0; at < 4; at += 2) {
        out[at + 1] = (out[at + 1] + out[at] * CUTOFF_STEEPNESS * (1 - tanh)) * (1 + tanh) / 2;
        out[at] *= (1 + tanh) / 2;
      }
    }
  }

  private static void sum(double[] terms, double v, double[] out, int at) {
    double inverse = 1 / v;
    double value = 0;
    double slope = 0;
    for (int t = 0; t < terms.length; t += 2) {
      double term = terms[t] * power(v, inverse, terms[t + 1]);
      value += term;
      slope += term * terms[t + 1];
    }
    out[at] = value;
    out[at + 1] = slope * inverse;
  }

  private static double power(double v, double inverse, double exponent) {
    if (exponent == -2) {
      return inverse * inverse;
    }
    if (exponent == 0) {
      return 1;
    }
    return exponent == -1 ? inverse : exponent == 1 ? v : Math.pow(v, exponent);
  }

  private static double[] flat(List<Curve.Term> terms) {
    return terms.stream()
        .flatMapToDouble(term -> DoubleStream.of(term.coefficient(), term.exponent() - 2))
        .toArray();
  }
}
