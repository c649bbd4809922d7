package io.headroom.grid.read.matlab;

import io.headroom.grid.file.Faults;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads, writes and deletes parts of a matrix, by row and column or by one running index. */
final class Indexing {
  /** The subscript that a lone colon gives. */
  static final Matrix ALL = new Matrix(0, 0);

  private final Workspace workspace;

  Indexing(Workspace workspace) {
    this.workspace = workspace;
  }

  Matrix read(Matrix matrix, List<Matrix> subscripts) {
    if (isRunning(subscripts)) {
      return readRunning(matrix, subscripts.get(0));
    }
    return part(
        matrix,
        within(subscripts.get(0), matrix.rows(), "rows"),
        within(subscripts.get(1), matrix.columns(), "columns"));
  }

  /** Writes in place; the matrix grows where a row or column lies beyond it. */
  void write(Matrix matrix, List<Matrix> subscripts, Matrix value, int line) {
    matrix.logical &= value.logical;
    if (isRunning(subscripts)) {
      int[] places = within(subscripts.get(0), matrix.size(), "elements");
      requireFit(value.isScalar() || value.size() == places.length, value, places.length, 1);
      for (int i = 0; i < places.length; i++) {
        matrix.setAt(places[i], value.at(value.isScalar() ? 0 : i));
      }
      return;
    }
    boolean blank = matrix.rows() == 0 && matrix.columns() == 0;
    int[] rows = positions(subscripts.get(0), blank ? value.rows() : matrix.rows());
    int[] columns = positions(subscripts.get(1), blank ? value.columns() : matrix.columns());
    boolean same = value.rows() == rows.length && value.columns() == columns.length;
    boolean turned = value.rows() == columns.length && value.columns() == rows.length;
    boolean vector = rows.length == 1 || columns.length == 1;
    requireFit(value.isScalar() || same || (vector && turned), value, rows.length, columns.length);
    int before = matrix.rows();
    workspace.charge(0, (long) rows.length * columns.length);
    workspace.grow(matrix, extent(rows), extent(columns));
    for (int row = before; row < matrix.rows(); row++) {
      matrix.setLine(row, line);
    }
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        matrix.set(rows[i], columns[j], value.at(value.isScalar() ? 0 : j * rows.length + i));
      }
    }
  }

  /** The matrix without the whole rows or columns that {@code m(rows, :) = []} names. */
  Matrix without(Matrix matrix, List<Matrix> subscripts) {
    if (isRunning(subscripts) || (subscripts.get(0) != ALL && subscripts.get(1) != ALL)) {
      throw new ScriptFault("only whole rows or columns can be deleted, as in m(3, :) = []");
    }
    int[] rows = within(subscripts.get(0), matrix.rows(), "rows");
    int[] columns = within(subscripts.get(1), matrix.columns(), "columns");
    return subscripts.get(1) == ALL
        ? part(matrix, others(rows, matrix.rows()), columns)
        : part(matrix, rows, others(columns, matrix.columns()));
  }

  static int[] nonZero(Matrix matrix, Workspace workspace) {
    workspace.charge(matrix.size(), matrix.size());
    return IntStream.range(0, matrix.size()).filter(i -> matrix.at(i) != 0).toArray();
  }

  private Matrix readRunning(Matrix matrix, Matrix subscript) {
    int[] places = within(subscript, matrix.size(), "elements");
    boolean picked = subscript == ALL || subscript.logical;
    int rows = picked ? places.length : subscript.rows();
    int columns = picked ? 1 : subscript.columns();
    if (subscript != ALL && (rows == 1 || columns == 1) && !matrix.isScalar()) {
      boolean across = matrix.rows() == 1 || (matrix.columns() != 1 && subscript.rows() == 1);
      rows = across ? 1 : places.length;
      columns = across ? places.length : 1;
    }
    Matrix part = workspace.matrix(rows, columns);
    part.logical = matrix.logical;
    for (int i = 0; i < places.length; i++) {
      part.setAt(i, matrix.at(places[i]));
    }
    return part;
  }

  private Matrix part(Matrix matrix, int[] rows, int[] columns) {
    Matrix part = workspace.matrix(rows.length, columns.length);
    part.logical = matrix.logical;
    for (int i = 0; i < rows.length; i++) {
      part.setLine(i, matrix.line(rows[i]));
    }
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        part.set(i, j, matrix.get(rows[i], columns[j]));
      }
    }
    return part;
  }

  private int[] within(Matrix subscript, int count, String things) {
    int[] positions = positions(subscript, count);
    if (extent(positions) > count) {
      throw new ScriptFault(
          "the index %d is beyond the matrix's %d %s".formatted(extent(positions), count, things));
    }
    return positions;
  }

  private int[] positions(Matrix subscript, int count) {
    if (subscript.logical) {
      return nonZero(subscript, workspace);
    }
    int length = subscript == ALL ? count : subscript.size();
    workspace.charge(length / 2, length);
    int[] positions = new int[length];
    for (int i = 0; i < length; i++) {
      double index = subscript == ALL ? i + 1 : subscript.at(i);
      if (!(index >= 1 && index == Math.rint(index))) {
        throw new ScriptFault("the index " + Faults.show(index) + " is not a whole number from 1");
      }
      positions[i] = (int) index - 1;
    }
    return positions;
  }

  private static boolean isRunning(List<Matrix> subscripts) {
    if (subscripts.isEmpty() || subscripts.size() > 2) {
      throw new ScriptFault("a matrix takes one or two indices, not " + subscripts.size());
    }
    return subscripts.size() == 1;
  }

  private static int extent(int[] positions) {
    int extent = 0;
    for (int position : positions) {
      extent = Math.max(extent, position + 1);
    }
    return extent;
  }

  private static int[] others(int[] positions, int count) {
    BitSet kept = new BitSet();
    kept.set(0, count);
    for (int position : positions) {
      kept.clear(position);
    }
    return kept.stream().toArray();
  }

  private static void requireFit(boolean fits, Matrix value, int rows, int columns) {
    if (!fits) {
      throw new ScriptFault(
          "a %s matrix does not fit into %dx%d places".formatted(value.shape(), rows, columns));
    }
  }
}
