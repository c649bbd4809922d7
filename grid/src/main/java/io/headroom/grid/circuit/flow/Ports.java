package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Ports in per unit. With u = x[plus] − x[minus], each draws the current conj(S(|u|)/u). The arrays
 * are open for the kernels' sake; nothing may write to them.
 */
public final class Ports {
  /** The length of what {@link #draw} writes. */
  public static final int DRAWN = 6;

  /** Keeps a port with no voltage from dividing by zero. */
  private static final double LEAST_PU = 1e-12;

  /** Each port's two unknowns; −1 is ground. */
  public final int[] plus;

  public final int[] minus;

  /** The |u| at which each port's curve has v = 1. */
  public final double[] nominalPu;

  /** What each draws before its curve's factors. */
  public final double[] pMw;

  public final double[] qMvar;

  private final CurveTable[] curves;

  private Ports(
      int[] plus,
      int[] minus,
      double[] nominalPu,
      CurveTable[] curves,
      double[] pMw,
      double[] qMvar) {
    this.plus = plus;
    this.minus = minus;
    this.nominalPu = nominalPu;
    this.curves = curves;
    this.pMw = pMw;
    this.qMvar = qMvar;
  }

  /** These ports of a circuit at their own power. All must be at buses with supply. */
  public static Ports of(Unknowns layout, List<Port> given) {
    int count = given.size();
    Ports ports = constant(layout, given.stream().map(Port::at).toList());
    Map<Curve, CurveTable> tables = new HashMap<>();
    IdentityHashMap<Curve, CurveTable> seen = new IdentityHashMap<>();
    for (int k = 0; k < count; k++) {
      Port port = given.get(k);
      Across at = port.at();

      ports.nominalPu[k] = port.nominalVolts() / layout.baseVolts(at.bus());
      ports.curves[k] =
          seen.computeIfAbsent(port.curve(), c -> tables.computeIfAbsent(c, CurveTable::new));
      ports.pMw[k] = port.watts() / UnitMatrix.BASE_VA;
      ports.qMvar[k] = port.vars() / UnitMatrix.BASE_VA;
    }
    return ports;
  }

  /** Ports of constant power, which is 0 as yet. */
  public static Ports constant(Unknowns layout, List<Across> places) {
    int[] plus = new int[places.size()];
    int[] minus = new int[places.size()];
    for (int k = 0; k < plus.length; k++) {
      Across at = places.get(k);
      plus[k] = layout.unknown(at.bus(), at.plus());
      minus[k] = layout.unknown(at.bus(), at.minus());
    }
    double[] nominalPu = new double[plus.length];
    CurveTable[] curves = new CurveTable[plus.length];
    Arrays.fill(nominalPu, 1);
    Arrays.fill(curves, CurveTable.CONSTANT_POWER);
    return new Ports(
        plus, minus, nominalPu, curves, new double[plus.length], new double[plus.length]);
  }

  /** The same ports drawing other powers. */
  public Ports drawing(double[] otherMw, double[] otherMvar) {
    return new Ports(plus, minus, nominalPu, curves, otherMw, otherMvar);
  }

  /** These ports, and then others. */
  public Ports and(Ports more) {
    if (more.count() == 0) {
      return this;
    }
    int count = count() + more.count();
    Ports all =
        new Ports(
            Arrays.copyOf(plus, count),
            Arrays.copyOf(minus, count),
            Arrays.copyOf(nominalPu, count),
            Arrays.copyOf(curves, count),
            Arrays.copyOf(pMw, count),
            Arrays.copyOf(qMvar, count));
    System.arraycopy(more.plus, 0, all.plus, count(), more.count());
    System.arraycopy(more.minus, 0, all.minus, count(), more.count());
    System.arraycopy(more.nominalPu, 0, all.nominalPu, count(), more.count());
    System.arraycopy(more.curves, 0, all.curves, count(), more.count());
    System.arraycopy(more.pMw, 0, all.pMw, count(), more.count());
    System.arraycopy(more.qMvar, 0, all.qMvar, count(), more.count());
    return all;
  }

  /** The number of ports. */
  public int count() {
    return plus.length;
  }

  /** A port's curve. */
  public Curve curve(int port) {
    return curves[port].curve;
  }

  /** The piece of a port's curve that holds at this |u|. */
  public int piece(int port, double magnitudePu) {
    return curves[port].piece(magnitudePu / nominalPu[port]);
  }

  /** How far a port's |u| may move from this one while its curve stays smooth. */
  public double roomOnPiece(int port, double magnitudePu) {
    return nominalPu[port] * curves[port].room(magnitudePu / nominalPu[port]);
  }

  /**
   * Writes the current that a port draws at u, and then its real 2×2 derivative by u, row by row.
   *
   * @param piece the piece of its curve to take, or −1 for the one that holds
   */
  public void draw(int port, int piece, double uRe, double uIm, double[] out) {
    double magnitude = Math.max(LEAST_PU, Math.sqrt(uRe * uRe + uIm * uIm));
    double perNominal = 1 / nominalPu[port];
    double v = magnitude * perNominal;
    curves[port].evaluate(piece < 0 ? curves[port].piece(v) : piece, v, out);
    // i = (g + jb)·u, where g and b depend on |u|.
    double p = pMw[port] * perNominal * perNominal;
    double q = qMvar[port] * perNominal * perNominal;
    double g = p * out[0];
    double b = -q * out[2];
    double gSlope = p * out[1] * perNominal / magnitude;
    double bSlope = -q * out[3] * perNominal / magnitude;
    double bendRe = gSlope * uRe - bSlope * uIm;
    double bendIm = gSlope * uIm + bSlope * uRe;
    out[0] = g * uRe - b * uIm;
    out[1] = g * uIm + b * uRe;
    out[2] = g + bendRe * uRe;
    out[3] = bendRe * uIm - b;
    out[4] = b + bendIm * uRe;
    out[5] = g + bendIm * uIm;
  }

  /** The real part, for 0, or the imaginary part, for 1, of the voltage between two unknowns. */
  public static double across(double[] x, int plus, int minus, int part) {
    return (plus < 0 ? 0 : x[2 * plus + part]) - (minus < 0 ? 0 : x[2 * minus + part]);
  }

  /** Adds a current that leaves one node and returns at another to their balances. */
  public static void addCurrent(double[] sum, int plus, int minus, double re, double im) {
    if (plus >= 0) {
      sum[2 * plus] += re;
      sum[2 * plus + 1] += im;
    }
    if (minus >= 0) {
      sum[2 * minus] -= re;
      sum[2 * minus + 1] -= im;
    }
  }

  boolean hasPieces() {
    return Arrays.stream(curves).anyMatch(CurveTable::hasPieces);
  }
}
