package io.headroom.grid.circuit.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the factors of a matrix have entries, when its unknowns are eliminated in their own order
 * and each by a row that is chosen beforehand. An entry is a real 2×2 block, stored by rows. The
 * arrays are open for the kernels' sake; nothing may write to them.
 */
public final class Pattern {
  public final int size;

  /** The row that eliminates each unknown. Rows only swap in pairs, so this is its own inverse. */
  public final int[] pivotRow;

  /**
   * Unknown k's front, the later unknowns that it is coupled to, is start[k] up to start[k + 1].
   */
  public final int[] start;

  /** The fronts, each in rising order. A front's first is the parent in the elimination tree. */
  public final int[] front;

  /** The first of each pair of rows that swap. */
  final int[] swapped;

  /** The pattern of a matrix whose entries are among those of the given ones. */
  public Pattern(int[] pivotRow, Rows... parts) {
    this.pivotRow = pivotRow;
    size = pivotRow.length;
    swapped = IntStream.range(0, size).filter(k -> pivotRow[k] > k).toArray();
    Rows.Builder couplings = new Rows.Builder();
    for (Rows part : parts) {
      for (int row = 0; row < size; row++) {
        couple(part, row, couplings);
      }
    }
    Rows later = couplings.build(size, size);
    int[][] fronts = new int[size][];
    start = new int[size + 1];
    for (int k = 0; k < size; k++) {
      int[] own = Arrays.copyOfRange(later.column, later.start[k], later.start[k + 1]);
      Arrays.sort(own);
      fronts[k] = fronts[k] == null ? own : union(own, fronts[k], 0);
      start[k + 1] = start[k] + fronts[k].length;
      if (fronts[k].length > 1) {
        int parent = fronts[k][0];
        fronts[parent] = union(fronts[parent] == null ? new int[0] : fronts[parent], fronts[k], 1);
      }
    }
    front = new int[start[size]];
    for (int k = 0; k < size; k++) {
      System.arraycopy(fronts[k], 0, front, start[k], fronts[k].length);
    }
  }

  /** The pattern of a full matrix. */
  public static Pattern full(int size) {
    Rows.Builder all = new Rows.Builder();
    IntStream.range(0, size * size).forEach(i -> all.add(i / size, i % size, 0, 0));
    return new Pattern(IntStream.range(0, size).toArray(), all.build(size, size));
  }

  /** An unknown's parent in the elimination tree, whose ancestors hold all its front; or −1. */
  public int parent(int unknown) {
    return start[unknown] < start[unknown + 1] ? front[start[unknown]] : -1;
  }

  /** The length of an array of entries: the diagonal, then the upper part, then the lower. */
  public int length() {
    return 4 * (size + 2 * front.length);
  }

  /** Where the entry of an equation and an unknown begins. */
  public int place(int row, int column) {
    int pivot = pivotRow[row];
    if (pivot == column) {
      return 4 * pivot;
    }
    int first = Math.min(pivot, column);
    int e = Arrays.binarySearch(front, start[first], start[first + 1], Math.max(pivot, column));
    if (e < 0) {
      throw new IllegalArgumentException("no entry at " + row + ", " + column);
    }
    return pivot < column ? upper(e) : lower(e);
  }

  /** Where the entry in an unknown's row and the column of its front's member e begins. */
  public int upper(int e) {
    return 4 * (size + e);
  }

  /** Where the entry in an unknown's column and the row of its front's member e begins. */
  public int lower(int e) {
    return 4 * (size + front.length + e);
  }

  /** A complex matrix as an array of entries. */
  public double[] spread(Rows matrix) {
    double[] entries = new double[length()];
    for (int row = 0; row < size; row++) {
      spread(matrix, row, entries);
    }
    return entries;
  }

  private void spread(Rows matrix, int row, double[] entries) {
    for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
      int at = place(row, matrix.column[e]);
      entries[at] = matrix.re[e];
      entries[at + 1] = -matrix.im[e];
      entries[at + 2] = matrix.im[e];
      entries[at + 3] = matrix.re[e];
    }
  }

  private void couple(Rows part, int row, Rows.Builder couplings) {
    int pivot = pivotRow[row];
    for (int e = part.start[row]; e < part.start[row + 1]; e++) {
      int column = part.column[e];
      if (column != pivot) {
        couplings.add(Math.min(pivot, column), Math.max(pivot, column), 0, 0);
      }
    }
  }

  private static int[] union(int[] a, int[] b, int fromB) {
    int[] both = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = fromB; i < a.length || j < b.length; ) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      i += i < a.length && a[i] == next ? 1 : 0;
      j += j < b.length && b[j] == next ? 1 : 0;
      both[count++] = next;
    }
    return Arrays.copyOf(both, count);
  }
}
