package io.headroom.grid.circuit.sparse;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A sparse complex matrix by rows. Vectors hold each number's real and then its imaginary part. The
 * arrays are open for the kernels' sake; nothing may write to them.
 */
public final class Rows {
  /** Row r's entries are those from start[r] up to start[r + 1]. */
  public final int[] start;

  public final int[] column;
  public final double[] re;
  public final double[] im;

  private Rows(int[] start, int[] column, double[] re, double[] im) {
    this.start = start;
    this.column = column;
    this.re = re;
    this.im = im;
  }

  /** The number of rows. */
  public int count() {
    return start.length - 1;
  }

  /** Adds the product with x to a sum. */
  public void addProduct(double[] x, double[] sum) {
    for (int row = 0, e = 0; row < start.length - 1; row++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int end = start[row + 1]; e < end; e++) {
        int at = 2 * column[e];
        sumRe += re[e] * x[at] - im[e] * x[at + 1];
        sumIm += re[e] * x[at + 1] + im[e] * x[at];
      }
      sum[2 * row] += sumRe;
      sum[2 * row + 1] += sumIm;
    }
  }

  /** Adds the product of the conjugate transpose with x to a sum. */
  public void addAdjointProduct(double[] x, double[] sum) {
    for (int row = 0; row < count(); row++) {
      for (int e = start[row]; e < start[row + 1]; e++) {
        sum[2 * column[e]] += re[e] * x[2 * row] + im[e] * x[2 * row + 1];
        sum[2 * column[e] + 1] += re[e] * x[2 * row + 1] - im[e] * x[2 * row];
      }
    }
  }

  /** The product with x. */
  public double[] times(double[] x) {
    double[] product = new double[2 * count()];
    addProduct(x, product);
    return product;
  }

  /** The real part of one row's product with x. */
  public double re(int row, double[] x) {
    double sum = 0;
    for (int e = start[row]; e < start[row + 1]; e++) {
      sum += re[e] * x[2 * column[e]] - im[e] * x[2 * column[e] + 1];
    }
    return sum;
  }

  /** The imaginary part of one row's product with x. */
  public double im(int row, double[] x) {
    double sum = 0;
    for (int e = start[row]; e < start[row + 1]; e++) {
      sum += re[e] * x[2 * column[e] + 1] + im[e] * x[2 * column[e]];
    }
    return sum;
  }

  /** Names the columns in which a row has entries. */
  public void forColumns(int row, IntConsumer action) {
    for (int e = start[row]; e < start[row + 1]; e++) {
      action.accept(column[e]);
    }
  }

  /** This matrix plus entries at places that it has already. */
  public Rows plus(Builder more) {
    Rows sum = new Rows(start, column, re.clone(), im.clone());
    for (int i = 0; i < more.count; i++) {
      int e = start[more.rows[i]];
      while (column[e] != more.columns[i]) {
        e++;
      }
      sum.re[e] += more.parts[2 * i];
      sum.im[e] += more.parts[2 * i + 1];
    }
    return sum;
  }

  /** Collects entries in any order. Those at one place add up. */
  public static final class Builder {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] parts = new double[128];
    private int count;

    /** Adds an entry, unless its row or column is negative, as ground's is. */
    public void add(int row, int column, double re, double im) {
      if (row < 0 || column < 0) {
        return;
      }
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        columns = Arrays.copyOf(columns, 2 * count);
        parts = Arrays.copyOf(parts, 4 * count);
      }
      rows[count] = row;
      columns[count] = column;
      parts[2 * count] = re;
      parts[2 * count++ + 1] = im;
    }

    /** The matrix of this shape. */
    public Rows build(int rowCount, int columnCount) {
      int[] first = new int[rowCount];
      int[] next = new int[count];
      Arrays.fill(first, -1);
      for (int i = count - 1; i >= 0; i--) {
        next[i] = first[rows[i]];
        first[rows[i]] = i;
      }
      Rows all =
          new Rows(new int[rowCount + 1], new int[count], new double[count], new double[count]);
      int[] lastPlace = new int[columnCount];
      Arrays.fill(lastPlace, -1);
      for (int row = 0; row < rowCount; row++) {
        gather(all, row, first[row], next, lastPlace);
      }
      int size = all.start[rowCount];
      return new Rows(
          all.start,
          Arrays.copyOf(all.column, size),
          Arrays.copyOf(all.re, size),
          Arrays.copyOf(all.im, size));
    }

    private void gather(Rows into, int row, int first, int[] next, int[] lastPlace) {
      int size = into.start[row];
      for (int i = first; i >= 0; i = next[i]) {
        if (lastPlace[columns[i]] < into.start[row]) {
          lastPlace[columns[i]] = size;
          into.column[size++] = columns[i];
        }
        into.re[lastPlace[columns[i]]] += parts[2 * i];
        into.im[lastPlace[columns[i]]] += parts[2 * i + 1];
      }
      into.start[row + 1] = size;
    }
  }
}
