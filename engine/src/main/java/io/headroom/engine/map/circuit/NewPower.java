package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * New power at one place: t·(unitP + j·unitQ) MVA, in equal shares on its ports.
 *
 * @param bus the bus's position in the feeder's list
 * @param ports the ports, with no power
 */
record NewPower(int bus, Ports ports, double unitP, double unitQ) {
  /** The most that one step may move a port's voltage, as a share of it. */
  private static final double STRIDE = 0.1;

  int count() {
    return ports.count();
  }

  /** The ports at a power t. */
  Ports at(double t) {
    double[] pMw = new double[count()];
    double[] qMvar = new double[count()];
    Arrays.fill(pMw, -t * unitP / count());
    Arrays.fill(qMvar, -t * unitQ / count());
    return ports.drawing(pMw, qMvar);
  }

  /** The real part, for 0, or the imaginary part, for 1, of a vector across a port. */
  double across(double[] vector, int port, int part) {
    return Ports.across(vector, ports.plus[port], ports.minus[port], part);
  }

  /** The currents that the ports feed in at x, for each unit of t. */
  double[] unitCurrents(double[] x) {
    double[] currents = new double[2 * count()];
    for (int k = 0; k < count(); k++) {
      double re = across(x, k, 0);
      double im = across(x, k, 1);
      double share = 1 / (count() * (re * re + im * im));
      currents[2 * k] = share * (unitP * re + unitQ * im);
      currents[2 * k + 1] = share * (unitP * im - unitQ * re);
    }
    return currents;
  }

  /** The factor that best turns the ports' currents at a power t into t times their first rates. */
  Complex turn(double[] start, double[] currents, double t) {
    double[] rates = unitCurrents(start);
    double re = 0;
    double im = 0;
    double squared = 0;
    for (int c = 0; c < rates.length; c += 2) {
      re += rates[c] * currents[c] + rates[c + 1] * currents[c + 1];
      im += rates[c + 1] * currents[c] - rates[c] * currents[c + 1];
      squared += currents[c] * currents[c] + currents[c + 1] * currents[c + 1];
    }
    return new Complex(t * re / squared, t * im / squared);
  }

  /** The most that a change of x moves a port's voltage, as a share of it. */
  double excursion(double[] x, double[] change) {
    double most = 0;
    for (int k = 0; k < count(); k++) {
      most = Math.max(most, squared(change, k) / squared(x, k));
    }
    return Math.sqrt(most);
  }

  /** A step in t that moves no port's voltage far, where x moves in this direction. */
  double safeStep(double[] x, double[] direction) {
    return STRIDE / excursion(x, direction);
  }

  private double squared(double[] vector, int port) {
    double re = across(vector, port, 0);
    double im = across(vector, port, 1);
    return re * re + im * im;
  }
}
