package io.headroom.grid.circuit;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix of complex numbers, compared by value. */
public final class ComplexMatrix {
  private final int size;
  private final double[] parts;

  private ComplexMatrix(int size, double[] parts) {
    this.size = size;
    this.parts = parts;
  }

  /** Gives a matrix's entries. */
  @FunctionalInterface
  public interface Entries {
    /** The entry at this place. */
    Complex at(int row, int column);
  }

  /** The matrix with these entries. */
  public static ComplexMatrix of(int size, Entries entries) {
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size * size; i++) {
      Complex entry = entries.at(i / size, i % size);
      parts[2 * i] = entry.getReal();
      parts[2 * i + 1] = entry.getImaginary();
    }
    return new ComplexMatrix(size, parts);
  }

  /** The matrix with these rows. */
  public static ComplexMatrix of(Complex[][] rows) {
    return of(rows.length, (row, column) -> rows[row][column]);
  }

  /** A matrix of zeros. */
  public static ComplexMatrix zero(int size) {
    return new ComplexMatrix(size, new double[2 * size * size]);
  }

  /** The number of rows, and of columns. */
  public int size() {
    return size;
  }

  /** An entry's real part. */
  public double re(int row, int column) {
    return parts[2 * (row * size + column)];
  }

  /** An entry's imaginary part. */
  public double im(int row, int column) {
    return parts[2 * (row * size + column) + 1];
  }

  /** An entry. */
  public Complex get(int row, int column) {
    return new Complex(re(row, column), im(row, column));
  }

  /** The largest real or imaginary part, without its sign. */
  public double largest() {
    double largest = 0;
    for (double part : parts) {
      largest = Math.max(largest, Math.abs(part));
    }
    return largest;
  }

  /** The inverse; empty where the matrix is singular. */
  public Optional<ComplexMatrix> inverse() {
    if (size == 1) {
      Complex inverse = get(0, 0).reciprocal();
      return inverse.isInfinite() ? Optional.empty() : Optional.of(of(1, (i, j) -> inverse));
    }
    // The library pivots by magnitude only among real numbers, so this goes by [A −B; B A].
    double[][] real = new double[2 * size][2 * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        real[i][j] = real[size + i][size + j] = re(i, j);
        real[size + i][j] = im(i, j);
        real[i][size + j] = -im(i, j);
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(
                new Array2DRowRealMatrix(real, false), 1e-13 * largest() + Double.MIN_NORMAL)
            .getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealMatrix inverse = solver.getInverse();
    return Optional.of(
        of(size, (i, j) -> new Complex(inverse.getEntry(i, j), inverse.getEntry(size + i, j))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix matrix && Arrays.equals(parts, matrix.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }

  @Override
  public String toString() {
    return Arrays.toString(parts);
  }
}
