package io.headroom.grid.read.opendss.line;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.Value;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A line's or a line code's values per unit of length, by sequence and as matrices. */
final class LineValues {
  private static final double NANO = 1e-9;

  double r1 = 0.058;
  double x1 = 0.1206;
  double r0 = 0.1784;
  double x0 = 0.4047;
  double c1Farads = 3.4 * NANO;
  double c0Farads = 1.6 * NANO;

  /** The earth return's share of each entry, which changes with frequency in its own way. */
  double earthR = 0.01805;

  double earthX = 0.155081;
  double earthOhmMetres = 100;

  /** Whether the sequence values, not the matrices, were given last. */
  boolean bySequence = true;

  /** Null until they are first needed, as most lines take a code's or a geometry's. */
  private @Nullable LineMatrices matrices;

  /** Takes one of the properties that lines and codes share, if this is one. */
  boolean set(String property, Value value, int phases, double hertz) {
    double omega = 2 * Math.PI * hertz;
    switch (property) {
      case "r1" -> r1 = value.number();
      case "x1" -> x1 = value.number();
      case "r0" -> r0 = value.number();
      case "x0" -> x0 = value.number();
      case "c1" -> c1Farads = value.number() * NANO;
      case "c0" -> c0Farads = value.number() * NANO;
      case "b1" -> c1Farads = value.number() * 1e-6 / omega;
      case "b0" -> c0Farads = value.number() * 1e-6 / omega;
      case "rmatrix", "xmatrix", "cmatrix" ->
          matrices = matrices(phases, hertz).with(property, value.symmetric(phases), omega * NANO);
      default -> {
        return false;
      }
    }
    bySequence = !property.endsWith("matrix") && (bySequence || !property.equals("c0"));
    return true;
  }

  void setEarth(String property, Value value) {
    switch (property) {
      case "rg" -> earthR = value.number();
      case "xg" -> earthX = value.number();
      default -> earthOhmMetres = value.positive();
    }
  }

  LineMatrices matrices(int phases, double hertz) {
    return matrices == null ? fromSequences(phases, hertz) : matrices;
  }

  void setMatrices(LineMatrices given) {
    matrices = given;
  }

  /** Makes the matrices anew from the sequence values. */
  LineMatrices fromSequences(int phases, double hertz) {
    double omega = 2 * Math.PI * hertz;
    matrices =
        new LineMatrices(
            Matrices.balanced(phases, new Complex(r1, x1), new Complex(r0, x0)),
            Matrices.balanced(
                phases, new Complex(0, omega * c1Farads), new Complex(0, omega * c0Farads)));
    return matrices;
  }

  void copySequences(LineValues other) {
    r1 = other.r1;
    x1 = other.x1;
    r0 = other.r0;
    x0 = other.x0;
    c1Farads = other.c1Farads;
    c0Farads = other.c0Farads;
  }

  void copyEarth(LineValues other) {
    earthR = other.earthR;
    earthX = other.earthX;
    earthOhmMetres = other.earthOhmMetres;
  }

  /** The matrices at a multiple of the frequency at which they were given. */
  LineMatrices atFrequency(LineMatrices given, double baseHertz, double ratio) {
    if (ratio == 1) {
      return given;
    }
    double depth = Math.log(658.5 * Math.sqrt(earthOhmMetres / baseHertz));
    double lessX = 0.5 * earthX * Math.log(ratio) / depth;
    ComplexMatrix z = given.ohms();
    return new LineMatrices(
        ComplexMatrix.of(
            z.size(),
            (i, j) -> new Complex(z.re(i, j) + earthR * (ratio - 1), (z.im(i, j) - lessX) * ratio)),
        Matrices.scaled(given.siemens(), ratio, ratio));
  }
}
