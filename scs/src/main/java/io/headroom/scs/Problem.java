package io.headroom.scs;

/**
 * Minimise ½·xᵀPx + cᵀx subject to Ax + s = b, with s in the cones.
 *
 * @param p the upper triangle of P; it may have no entries
 */
public record Problem(SparseMatrix p, double[] c, SparseMatrix a, double[] b, Cones cones) {
  /** Refuses sizes that disagree, which SCS would read past. */
  public Problem {
    int n = c.length;
    if (p.rows != n || p.columns != n || a.columns != n) {
      throw new IllegalArgumentException("P, A and c differ in their number of variables");
    }
    if (a.rows != b.length || cones.rows() != b.length) {
      throw new IllegalArgumentException("A, b and the cones differ in their number of rows");
    }
  }

  /** A problem with a linear objective. */
  public static Problem linear(double[] c, SparseMatrix a, double[] b, Cones cones) {
    return new Problem(SparseMatrix.diagonal(new double[c.length]), c, a, b, cones);
  }
}
