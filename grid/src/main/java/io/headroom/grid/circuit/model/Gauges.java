package io.headroom.grid.circuit.model;

import io.headroom.grid.circuit.sparse.Rows;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * All that a study limits, as functions of the unknowns. Nothing may write to the arrays.
 *
 * @param list the voltages, then the currents, then the powers. A gauge's position here is its
 *     index for {@link OperatingPoint.Worth}
 * @param voltages how many are voltages
 * @param magnitudes gauge i, if a voltage or a current, is the magnitude of row i times x
 * @param termStart power j, which is gauge magnitudes.count() + j, is the sum of the terms from
 *     termStart[j] up to termStart[j + 1]
 * @param volts term t is Re(x[volts[t]]·conj(row t of amps times x))
 * @param amps the terms' currents
 */
public record Gauges(
    List<Gauge> list, int voltages, Rows magnitudes, int[] termStart, int[] volts, Rows amps) {
  /** In place of a term's voltage: the number 1, for the Mvar that are a holder's own unknown. */
  public static final int ONE = -1;

  /** One gauge's value. */
  public double value(int gauge, double[] x) {
    if (gauge < magnitudes.count()) {
      double re = magnitudes.re(gauge, x);
      double im = magnitudes.im(gauge, x);
      return Math.sqrt(re * re + im * im);
    }
    return power(gauge, x, x, 1);
  }

  /** The derivative of a gauge's value along a direction; at a magnitude of 0, from the right. */
  public double slope(int gauge, double[] x, double[] direction) {
    if (gauge >= magnitudes.count()) {
      return power(gauge, x, direction, 1) + power(gauge, direction, x, 0);
    }
    double re = magnitudes.re(gauge, direction);
    double im = magnitudes.im(gauge, direction);
    double value = value(gauge, x);
    return value == 0
        ? Math.sqrt(re * re + im * im)
        : (re * magnitudes.re(gauge, x) + im * magnitudes.im(gauge, x)) / value;
  }

  /** The part of a power that is quadratic in a change of x. */
  public double bend(int gauge, double[] change) {
    return power(gauge, change, change, 0);
  }

  /** Names each unknown that a gauge depends on, maybe more than once. */
  public void forUnknowns(int gauge, IntConsumer action) {
    if (gauge < magnitudes.count()) {
      magnitudes.forColumns(gauge, action);
      return;
    }
    int power = gauge - magnitudes.count();
    for (int t = termStart[power]; t < termStart[power + 1]; t++) {
      amps.forColumns(t, action);
      if (volts[t] != ONE) {
        action.accept(volts[t]);
      }
    }
  }

  /** The first in order of the unknowns that a gauge depends on; −1 if there is none. */
  public int firstUnknown(int gauge) {
    int[] first = {-1};
    forUnknowns(gauge, unknown -> first[0] = first[0] < 0 ? unknown : Math.min(first[0], unknown));
    return first[0];
  }

  /** Every gauge's value. */
  public double[] values(double[] x) {
    double[] values = new double[list.size()];
    for (int gauge = 0; gauge < values.length; gauge++) {
      values[gauge] = value(gauge, x);
    }
    return values;
  }

  private double power(int gauge, double[] forVolts, double[] forAmps, double one) {
    int power = gauge - magnitudes.count();
    double sum = 0;
    for (int t = termStart[power]; t < termStart[power + 1]; t++) {
      sum +=
          volts[t] == ONE
              ? one * amps.re(t, forAmps)
              : forVolts[2 * volts[t]] * amps.re(t, forAmps)
                  + forVolts[2 * volts[t] + 1] * amps.im(t, forAmps);
    }
    return sum;
  }
}
