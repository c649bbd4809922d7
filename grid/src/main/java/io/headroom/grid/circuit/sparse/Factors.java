package io.headroom.grid.circuit.sparse;

/**
 * A matrix of real 2×2 blocks as L·D·U, with L and U of unit diagonal. Any number of threads may
 * solve with it.
 */
public final class Factors {
  /** A pivot that has cancelled to this share of its entry is rounding noise. */
  private static final double CANCELLED = 1e-14;

  public final Pattern pattern;

  /** D⁻¹, U and L, at the pattern's places. */
  private final double[] entries;

  private boolean negative;

  /**
   * Factors the entries in place. An unknown that the matrix leaves free, such as the common
   * voltage of a section with no tie to ground at all, is tied to zero.
   */
  public Factors(Pattern pattern, double[] entries) {
    this.pattern = pattern;
    this.entries = entries;
    double[] scale = new double[pattern.size];
    for (int k = 0; k < scale.length; k++) {
      scale[k] = norm(k);
    }
    for (int k = 0; k < scale.length; k++) {
      invertPivot(k, scale[k]);
      eliminate(k);
    }
  }

  /** Whether the product of the pivots' determinants is below zero. */
  public boolean isNegative() {
    return negative;
  }

  /** Replaces a right side by the solution. */
  public void solve(double[] b) {

    swapRows(b);
    for (int k = 0; k < pattern.size; k++) {
      if (b[2 * k] != 0 || b[2 * k + 1] != 0) {
        forward(k, b);
      }
    }

    for (int k = pattern.size - 1; k >= 0; k--) {
      backward(k, b, b);
    }
  }

  /** Replaces a right side by the solution with the transposed matrix. */
  public void solveTransposed(double[] b) {
    double[] a = entries;
    for (int k = 0; k < pattern.size; k++) {
      for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
        subtractTransposed(pattern.upper(e), b, k, pattern.front[e]);
      }
      double re = b[2 * k];
      b[2 * k] = a[4 * k] * re + a[4 * k + 2] * b[2 * k + 1];
      b[2 * k + 1] = a[4 * k + 1] * re + a[4 * k + 3] * b[2 * k + 1];
    }
    for (int k = pattern.size - 1; k >= 0; k--) {
      for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
        subtractTransposed(pattern.lower(e), b, pattern.front[e], k);
      }
    }
    swapRows(b);
  }

  /** One unknown's step of the solve with L, on a right side in the pivots' order. */
  public void forward(int k, double[] b) {
    double[] a = entries;
    int[] front = pattern.front;
    double re = b[2 * k];
    double im = b[2 * k + 1];
    int e = pattern.start[k];
    int end = pattern.start[k + 1];
    for (int at = pattern.lower(e); e != end; at += 4) {
      int to = 2 * front[e++];
      b[to] -= a[at] * re + a[at + 1] * im;
      b[to + 1] -= a[at + 2] * re + a[at + 3] * im;
    }
  }

  /** One unknown's step of the solve with D·U: x_k, from b_k and x on its front. */
  public void backward(int k, double[] b, double[] x) {
    double[] a = entries;
    int[] front = pattern.front;
    double re = a[4 * k] * b[2 * k] + a[4 * k + 1] * b[2 * k + 1];
    double im = a[4 * k + 2] * b[2 * k] + a[4 * k + 3] * b[2 * k + 1];
    int end = pattern.start[k + 1];
    // The nearest member was solved last, so it is taken last.
    for (int e = end - 1, first = pattern.start[k]; e >= first; e--) {
      int at = pattern.upper(e);
      double xRe = x[2 * front[e]];
      double xIm = x[2 * front[e] + 1];
      re -= a[at] * xRe + a[at + 1] * xIm;
      im -= a[at + 2] * xRe + a[at + 3] * xIm;
    }
    x[2 * k] = re;
    x[2 * k + 1] = im;
  }

  /** A step of the solve with L for two right sides, which make a block at each unknown. */
  public void forwardBlock(int k, double[] b) {
    for (int e = pattern.start[k], end = pattern.start[k + 1]; e < end; e++) {
      subtract(pattern.lower(e), b, 4 * k, 4 * pattern.front[e]);
    }
  }

  /** A step of the solve with D·U for two right sides. */
  public void backwardBlock(int k, double[] b, double[] x) {
    multiply(4 * k, b, 4 * k, x, 4 * k);
    for (int e = pattern.start[k], end = pattern.start[k + 1]; e < end; e++) {
      subtract(pattern.upper(e), x, 4 * pattern.front[e], 4 * k);
    }
  }

  private void subtractTransposed(int at, double[] b, int from, int to) {
    b[2 * to] -= entries[at] * b[2 * from] + entries[at + 2] * b[2 * from + 1];
    b[2 * to + 1] -= entries[at + 1] * b[2 * from] + entries[at + 3] * b[2 * from + 1];
  }

  private void swapRows(double[] b) {
    for (int k : pattern.swapped) {
      int other = pattern.pivotRow[k];
      for (int part = 0; part < 2; part++) {
        double kept = b[2 * k + part];
        b[2 * k + part] = b[2 * other + part];
        b[2 * other + part] = kept;
      }
    }
  }

  private double norm(int k) {
    double[] a = entries;
    return Math.abs(a[4 * k])
        + Math.abs(a[4 * k + 1])
        + Math.abs(a[4 * k + 2])
        + Math.abs(a[4 * k + 3]);
  }

  private void invertPivot(int k, double scale) {
    double[] a = entries;
    int at = 4 * k;
    if (norm(k) <= CANCELLED * scale) {
      a[at] = a[at + 3] = scale > 0 ? scale : 1;
      a[at + 1] = a[at + 2] = 0;
    }
    double determinant = a[at] * a[at + 3] - a[at + 1] * a[at + 2];
    negative ^= determinant < 0;
    double first = a[at];
    a[at] = a[at + 3] / determinant;
    a[at + 1] /= -determinant;
    a[at + 2] /= -determinant;
    a[at + 3] = first / determinant;
  }

  private void eliminate(int k) {
    int first = pattern.start[k];
    int end = pattern.start[k + 1];
    for (int e = first; e < end; e++) {
      multiply(4 * k, entries, pattern.upper(e), entries, pattern.upper(e));
    }
    for (int e = first; e < end; e++) {
      int member = pattern.front[e];
      subtract(pattern.lower(e), entries, pattern.upper(e), 4 * member);
      // The rest of this front lies within the member's own.
      int own = pattern.start[member];
      for (int f = e + 1; f < end; f++) {
        while (pattern.front[own] != pattern.front[f]) {
          own++;
        }
        subtract(pattern.lower(e), entries, pattern.upper(f), pattern.upper(own));
        subtract(pattern.lower(f), entries, pattern.upper(e), pattern.lower(own));
      }
      multiply(pattern.lower(e), entries, 4 * k, entries, pattern.lower(e));
    }
  }

  /** Writes the product of one of its own blocks and one of b. */
  private void multiply(int own, double[] b, int right, double[] product, int into) {
    double[] a = entries;
    double p00 = a[own] * b[right] + a[own + 1] * b[right + 2];
    double p01 = a[own] * b[right + 1] + a[own + 1] * b[right + 3];
    double p10 = a[own + 2] * b[right] + a[own + 3] * b[right + 2];
    double p11 = a[own + 2] * b[right + 1] + a[own + 3] * b[right + 3];
    product[into] = p00;
    product[into + 1] = p01;
    product[into + 2] = p10;
    product[into + 3] = p11;
  }

  /** Takes such a product from another block of b. */
  private void subtract(int own, double[] b, int right, int from) {
    double[] a = entries;
    double p00 = a[own] * b[right] + a[own + 1] * b[right + 2];
    double p01 = a[own] * b[right + 1] + a[own + 1] * b[right + 3];
    double p10 = a[own + 2] * b[right] + a[own + 3] * b[right + 2];
    double p11 = a[own + 2] * b[right + 1] + a[own + 3] * b[right + 3];
    b[from] -= p00;
    b[from + 1] -= p01;
    b[from + 2] -= p10;
    b[from + 3] -= p11;
  }
}
