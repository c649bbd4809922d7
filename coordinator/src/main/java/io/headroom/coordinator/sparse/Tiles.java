package io.headroom.coordinator.sparse;

/** Arithmetic on 4×4 tiles, stored by rows, and vectors of four. Each argument has its offset. */
final class Tiles {
  static final int SIZE = 16;

  private Tiles() {}

  /** Sets out = M·C, and then C = diag(d)·out. M and C are both in a. */
  static void transform(double[] a, int m, int c, double[] d, int at, double[] out, int o) {
    for (int j = 0; j < 4; j++) {
      double c0 = a[c + j];
      double c1 = a[c + 4 + j];
      double c2 = a[c + 8 + j];
      double c3 = a[c + 12 + j];
      double r0 = a[m] * c0 + a[m + 1] * c1 + a[m + 2] * c2 + a[m + 3] * c3;
      double r1 = a[m + 4] * c0 + a[m + 5] * c1 + a[m + 6] * c2 + a[m + 7] * c3;
      double r2 = a[m + 8] * c0 + a[m + 9] * c1 + a[m + 10] * c2 + a[m + 11] * c3;
      double r3 = a[m + 12] * c0 + a[m + 13] * c1 + a[m + 14] * c2 + a[m + 15] * c3;
      out[o + j] = r0;
      out[o + 4 + j] = r1;
      out[o + 8 + j] = r2;
      out[o + 12 + j] = r3;
      a[c + j] = d[at] * r0;
      a[c + 4 + j] = d[at + 1] * r1;
      a[c + 8 + j] = d[at + 2] * r2;
      a[c + 12 + j] = d[at + 3] * r3;
    }
  }

  /** T −= Cᵀ·W, with T and W in a. */
  static void subtractProduct(double[] left, int c, double[] a, int w, int t) {
    for (int i = 0; i < 4; i++) {
      subtractTransposed(
          a, w, left[c + i], left[c + 4 + i], left[c + 8 + i], left[c + 12 + i], a, t + 4 * i);
    }
  }

  /** y −= Wᵀ·x. */
  static void subtractTransposed(
      double[] a, int w, double x0, double x1, double x2, double x3, double[] y, int at) {
    double y0 = a[w] * x0 + a[w + 4] * x1 + a[w + 8] * x2 + a[w + 12] * x3;
    double y1 = a[w + 1] * x0 + a[w + 5] * x1 + a[w + 9] * x2 + a[w + 13] * x3;
    double y2 = a[w + 2] * x0 + a[w + 6] * x1 + a[w + 10] * x2 + a[w + 14] * x3;
    double y3 = a[w + 3] * x0 + a[w + 7] * x1 + a[w + 11] * x2 + a[w + 15] * x3;
    y[at] -= y0;
    y[at + 1] -= y1;
    y[at + 2] -= y2;
    y[at + 3] -= y3;
  }

  /** The product of one row of a tile with four numbers of x. */
  static double row(double[] a, int row, double[] x, int at) {
    return a[row] * x[at]
        + a[row + 1] * x[at + 1]
        + a[row + 2] * x[at + 2]
        + a[row + 3] * x[at + 3];
  }
}
