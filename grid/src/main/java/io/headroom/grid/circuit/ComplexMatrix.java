package io.headroom.grid.circuit;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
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
