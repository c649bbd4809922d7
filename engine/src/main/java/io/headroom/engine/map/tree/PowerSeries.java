package io.headroom.engine.map.tree;

/** Arithmetic on power series in one variable, cut off after {@link #TERMS} terms. */
final class PowerSeries {
  static final int TERMS = 14;

  private PowerSeries() {}

  static double[] line(double value, double slope) {
    double[] series = new double[TERMS];
    series[0] = value;
    series[1] = slope;
    return series;
  }

  /** a + factor·b. */
  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  static double[] times(double[] a, double[] b) {
    double[] product = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; a[i] != 0 && i + j < TERMS; j++) {
        product[i + j] += a[i] * b[j];
      }
    }
    return product;
  }

  static double[] over(double[] a, double[] b) {
    double[] quotient = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      double rest = a[i];
      for (int j = 0; j < i; j++) {
        rest -= quotient[j] * b[i - j];
      }
      quotient[i] = rest / b[0];
    }
    return quotient;
  }

  /** Restates functions of t, in place, as functions of s(t), where s(0) = 0. */
  static void changeVariable(double[] s, double[]... functions) {
    double[] power = s;
    for (int i = 1; i < TERMS; i++) {
      for (double[] f : functions) {
        f[i] /= power[i];
        for (int j = i + 1; j < TERMS; j++) {
          f[j] -= f[i] * power[j];
        }
      }
      power = times(power, s);
    }
  }

  static double at(double[] series, double t) {
    double sum = 0;
    for (int i = TERMS - 1; i >= 0; i--) {
      sum = sum * t + series[i];
    }
    return sum;
  }

  /** How far from 0 the last two terms stay below an error; two, since one may vanish by chance. */
  static double reach(double[] series, double error) {
    return Math.min(
        Math.pow(error / Math.abs(series[TERMS - 1]), 1.0 / (TERMS - 1)),
        Math.pow(error / Math.abs(series[TERMS - 2]), 1.0 / (TERMS - 2)));
  }
}
