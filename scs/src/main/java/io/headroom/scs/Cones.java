package io.headroom.scs;

import java.util.Arrays;

/**
 * A product of cones, in the order of SCS's rows.
 *
 * @param zero the number of equations
 * @param nonnegative the number of inequalities
 * @param secondOrder the length of each cone ‖u‖ ≤ t, whose first row is t
 * @param semidefinite the order of each symmetric matrix; its rows are the lower triangle by
 *     columns, with the entries off the diagonal multiplied by √2
 */
public record Cones(int zero, int nonnegative, int[] secondOrder, int[] semidefinite) {
  /** The number of rows that the cones cover. */
  public int rows() {
    return zero
        + nonnegative
        + Arrays.stream(secondOrder).sum()
        + Arrays.stream(semidefinite).map(Cones::triangle).sum();
  }

  /** The rows of a semidefinite cone of this order. */
  public static int triangle(int order) {
    return order * (order + 1) / 2;
  }

  /** Where the entry (i, j) of a symmetric matrix stands among its cone's rows. */
  public static int position(int order, int i, int j) {
    int column = Math.min(i, j);
    return triangle(order) - triangle(order - column) + Math.abs(i - j);
  }

  /** What the entry (i, j) of a symmetric matrix is multiplied by in its row. */
  public static double factor(int i, int j) {
    return i == j ? 1 : Math.sqrt(2);
  }
}
