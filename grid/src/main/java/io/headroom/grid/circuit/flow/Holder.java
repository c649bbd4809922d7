package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.VoltageHolder;

/**
 * A generator that holds a voltage, in per unit. Its unknown's real part is the Mvar that it
 * supplies, and its row the mean of its phases' magnitudes less the held one. Once it has released
 * the voltage, the row is its Mvar less the end of its range. The imaginary part is held at 0.
 */
public final class Holder {
  public final VoltageHolder given;
  public final int unknown;

  /** Each phase's two unknowns; −1 is ground. */
  public final int[] plus;

  public final int[] minus;
  public final double heldPu;
  public final double minMvar;
  public final double maxMvar;

  Holder(Unknowns layout, VoltageHolder given, int unknown) {
    this.given = given;
    this.unknown = unknown;
    plus = given.phases().stream().mapToInt(at -> layout.unknown(at.bus(), at.plus())).toArray();
    minus = given.phases().stream().mapToInt(at -> layout.unknown(at.bus(), at.minus())).toArray();
    heldPu = given.volts() / layout.baseVolts(given.phases().get(0).bus());
    minMvar = given.minVars() / UnitMatrix.BASE_VA;
    maxMvar = given.maxVars() / UnitMatrix.BASE_VA;
  }

  /** Its bus. */
  public int bus() {
    return given.phases().get(0).bus();
  }

  /** The mean of its phases' magnitudes. */
  public double meanPu(double[] x) {
    double sum = 0;
    for (int i = 0; i < plus.length; i++) {
      sum +=
          Math.hypot(Ports.across(x, plus[i], minus[i], 0), Ports.across(x, plus[i], minus[i], 1));
    }
    return sum / plus.length;
  }

  /** The Mvar at which it should stay, given a solution where it stays at these; NaN to hold. */
  public double release(double[] x, double releasedMvar) {
    double mvar = x[2 * unknown];
    if (Double.isNaN(releasedMvar)) {
      boolean beyond = given.releases() && (mvar < minMvar || mvar > maxMvar);
      return beyond ? Math.max(minMvar, Math.min(maxMvar, mvar)) : Double.NaN;
    }
    boolean wantsMore = meanPu(x) < heldPu;
    boolean can = wantsMore ? releasedMvar < maxMvar : releasedMvar > minMvar;
    return can ? Double.NaN : releasedMvar;
  }

  /** The end of its range toward which it would go from x; NaN where it cannot stay there. */
  double wantedEnd(double[] x) {
    double end = meanPu(x) < heldPu ? maxMvar : minMvar;
    return given.releases() && Double.isFinite(end) ? end : Double.NaN;
  }

  /** Adds the currents that it draws, and its own row. */
  void addResidual(double[] x, double releasedMvar, double[] sum) {
    double mvar = x[2 * unknown] / plus.length;
    for (int i = 0; i < plus.length; i++) {
      double re = Ports.across(x, plus[i], minus[i], 0);
      double im = Ports.across(x, plus[i], minus[i], 1);
      double susceptance = mvar / (re * re + im * im);
      Ports.addCurrent(sum, plus[i], minus[i], -susceptance * im, susceptance * re);
    }
    sum[2 * unknown] +=
        Double.isNaN(releasedMvar) ? meanPu(x) - heldPu : x[2 * unknown] - releasedMvar;
    sum[2 * unknown + 1] += x[2 * unknown + 1];
  }

  /** Adds the derivatives of all that. */
  void addJacobian(double[] x, double releasedMvar, Entries entries) {
    double share = 1.0 / plus.length;
    for (int i = 0; i < plus.length; i++) {
      double re = Ports.across(x, plus[i], minus[i], 0);
      double im = Ports.across(x, plus[i], minus[i], 1);
      double squared = re * re + im * im;
      double bend = share * x[2 * unknown] / (squared * squared);
      double even = bend * (im * im - re * re);
      double odd = 2 * bend * re * im;
      entries.add(plus[i], minus[i], plus[i], minus[i], odd, even, even, -odd);
      entries.add(
          plus[i], minus[i], unknown, -1, -share * im / squared, 0, share * re / squared, 0);
      if (Double.isNaN(releasedMvar)) {
        double perVolt = share / Math.sqrt(squared);
        entries.add(unknown, -1, plus[i], minus[i], perVolt * re, perVolt * im, 0, 0);
      }
    }
    entries.add(unknown, -1, unknown, -1, Double.isNaN(releasedMvar) ? 0 : 1, 0, 0, 1);
  }
}
