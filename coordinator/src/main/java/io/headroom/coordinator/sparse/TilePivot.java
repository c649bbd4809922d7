package io.headroom.coordinator.sparse;

/**
 * Finds, for a symmetric tile P that may be indefinite, an M with M·P·Mᵀ diagonal. It is Gaussian
 * elimination in which a plane rotation first enlarges a pivot that is small in its row, so M stays
 * well conditioned, and the diagonal has P's inertia.
 */
final class TilePivot {
  /** A pivot is taken once it is this share of the largest entry in its row. */
  private static final double LARGE_ENOUGH = 0.1;

  private static final double[] IDENTITY = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  private final double[] p = new double[Tiles.SIZE];

  /** Replaces the tile at {@code m} by M, and writes the inverses of the four pivots. */
  void factor(double[] a, int m, double[] inverses, int at) {
    for (int i = 0; i < Tiles.SIZE; i++) {
      p[i] = a[m + i];
      a[m + i] = IDENTITY[i];
    }
    for (int i = 0; i < 3; i++) {
      for (int j = largerInRow(i); j >= 0; j = largerInRow(i)) {
        rotate(i, j, a, m);
      }
      double inverse = 1 / p[5 * i];
      inverses[at + i] = inverse;
      for (int j = i + 1; j < 4; j++) {
        double factor = p[4 * i + j] * inverse;
        subtractRow(p, 4 * j, factor, 4 * i);
        subtractRow(a, m + 4 * j, factor, m + 4 * i);
      }
    }
    inverses[at + 3] = 1 / p[15];
  }

  private static void subtractRow(double[] a, int row, double factor, int pivot) {
    a[row] -= factor * a[pivot];
    a[row + 1] -= factor * a[pivot + 1];
    a[row + 2] -= factor * a[pivot + 2];
    a[row + 3] -= factor * a[pivot + 3];
  }

  /** The column of the row's largest entry, if the diagonal is too small beside it; else -1. */
  private int largerInRow(int i) {
    double largest = Math.abs(p[5 * i]) * (1 / LARGE_ENOUGH);
    int column = -1;
    for (int j = i + 1; j < 4; j++) {
      if (Math.abs(p[4 * i + j]) > largest) {
        largest = Math.abs(p[4 * i + j]);
        column = j;
      }
    }
    return column;
  }

  /** Jacobi's rotation of rows and columns i and j, with the larger eigenvalue put at i. */
  private void rotate(int i, int j, double[] a, int m) {
    double off = p[4 * i + j];
    double half = (p[5 * j] - p[5 * i]) / 2;
    double tangent = off / (half + Math.copySign(Math.sqrt(half * half + off * off), half));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double first = p[5 * i] - tangent * off;
    double second = p[5 * j] + tangent * off;
    boolean swap = Math.abs(second) > Math.abs(first);
    double own = swap ? tangent * cosine : cosine;
    double other = swap ? cosine : -tangent * cosine;
    for (int k = 0; k < 4; k++) {
      turn(a, m + 4 * i + k, m + 4 * j + k, own, other);
      if (k > i && k != j) {
        turn(p, 4 * i + k, 4 * j + k, own, other);
        p[4 * k + j] = p[4 * j + k];
      }
    }
    p[5 * i] = swap ? second : first;
    p[5 * j] = swap ? first : second;
    p[4 * i + j] = 0;
  }

  private static void turn(double[] a, int i, int j, double own, double other) {
    double first = a[i];
    a[i] = own * first + other * a[j];
    a[j] = own * a[j] - other * first;
  }
}
