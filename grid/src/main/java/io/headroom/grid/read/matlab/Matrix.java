package io.headroom.grid.read.matlab;

import java.util.Arrays;

/** A real matrix, stored by columns with room to grow, that knows the line of each of its rows. */
public final class Matrix implements Value {
  private double[][] columns;
  private int[] lines;
  private int rows;

  /** Whether it came from a comparison, and so picks elements when used as an index. */
  boolean logical;

  /** Whether a variable holds it, so that another variable must take a copy. */
  boolean stored;

  /** A matrix of zeros, from no line. */
  public Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = new double[columns][];
    for (int column = 0; column < columns; column++) {
      this.columns[column] = new double[rows];
    }
    lines = new int[rows];
  }

  static Matrix of(double value) {
    Matrix scalar = new Matrix(1, 1);
    scalar.set(0, 0, value);
    return scalar;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns.length;
  }

  public double get(int row, int column) {
    return columns[column][row];
  }

  public void set(int row, int column, double value) {
    columns[column][row] = value;
  }

  /** The line on which a row was written, or 0. */
  public int line(int row) {
    return lines[row];
  }

  public boolean isScalar() {
    return rows == 1 && columns.length == 1;
  }

  public int size() {
    return rows * columns.length;
  }

  /** An element, counted down the columns. */
  double at(int index) {
    return columns[index / rows][index % rows];
  }

  void setAt(int index, double value) {
    columns[index / rows][index % rows] = value;
  }

  void setLine(int row, int line) {
    lines[row] = line;
  }

  /** The rows that fit without new memory. */
  int capacity() {
    return lines.length;
  }

  /** Grows to a shape, with zeros, and to room for {@code capacity} rows. */
  void grow(int toRows, int toColumns, int capacity) {
    if (capacity > lines.length) {
      lines = Arrays.copyOf(lines, capacity);
      for (int column = 0; column < columns.length; column++) {
        columns[column] = Arrays.copyOf(columns[column], capacity);
      }
    }
    int before = columns.length;
    if (toColumns > before) {
      columns = Arrays.copyOf(columns, toColumns);
      for (int column = before; column < toColumns; column++) {
        columns[column] = new double[lines.length];
      }
    }
    rows = toRows;
  }

  String shape() {
    return rows + "x" + columns.length;
  }
}
