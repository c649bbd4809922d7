package io.headroom.scs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** An immutable matrix in compressed columns. It is valid by construction, as SCS assumes. */
public final class SparseMatrix {
  final int rows;
  final int columns;
  final int[] columnStart;
  final int[] row;
  final double[] value;

  private SparseMatrix(int rows, int columns, int[] columnStart, int[] row, double[] value) {
    this.rows = rows;
    this.columns = columns;
    this.columnStart = columnStart;
    this.row = row;
    this.value = value;
  }

  /** The square matrix with this diagonal. */
  public static SparseMatrix diagonal(double... values) {
    Builder builder = new Builder();
    for (int i = 0; i < values.length; i++) {
      builder.add(i, i, values[i]);
    }
    return builder.build(values.length, values.length);
  }

  /** A copy with each row multiplied by its factor. */
  public SparseMatrix scaleRows(double[] factors) {
    double[] scaled = new double[value.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = factors[row[k]] * value[k];
    }
    return new SparseMatrix(rows, columns, columnStart, row, scaled);
  }

  /** Whether the other has the same entries at the same places. */
  public boolean sameAs(SparseMatrix other) {
    return rows == other.rows
        && Arrays.equals(columnStart, other.columnStart)
        && Arrays.equals(row, other.row)
        && Arrays.equals(value, other.value);
  }

  /** The product with a vector. */
  public double[] times(double[] x) {
    double[] product = new double[rows];
    for (int column = 0; column < columns; column++) {
      for (int k = columnStart[column]; k < columnStart[column + 1]; k++) {
        product[row[k]] += value[k] * x[column];
      }
    }
    return product;
  }

  /** Collects entries in any order. Those at one place add up. */
  public static final class Builder {
    private record Entry(int row, int column, double value) {}

    private final List<Entry> entries = new ArrayList<>();

    /** Adds to one entry. */
    public Builder add(int row, int column, double value) {
      if (value != 0) {
        entries.add(new Entry(row, column, value));
      }
      return this;
    }

    /** The matrix of this size; every entry must lie inside it. */
    public SparseMatrix build(int rows, int columns) {
      entries.sort(Comparator.comparingInt(Entry::column).thenComparingInt(Entry::row));
      int[] start = new int[columns + 1];
      int[] row = new int[entries.size()];
      double[] value = new double[entries.size()];
      int count = 0;
      for (Entry entry : entries) {
        if (entry.row < 0 || entry.row >= rows || entry.column < 0 || entry.column >= columns) {
          throw new IllegalArgumentException(entry + " is outside the matrix");
        }
        if (start[entry.column + 1] == 0 || row[count - 1] != entry.row) {
          start[entry.column + 1]++;
          row[count++] = entry.row;
        }
        value[count - 1] += entry.value;
      }
      for (int column = 0; column < columns; column++) {
        start[column + 1] += start[column];
      }
      return new SparseMatrix(rows, columns, start, row, value);
    }
  }
}
