package io.headroom.grid.read;

import io.headroom.grid.file.Faults;
import io.headroom.grid.read.matlab.Matrix;
import java.util.List;

/**
 * One matrix of a MATPOWER case, whose faults are noted by row and column.
 *
 * @param columns the names of the columns that it must have
 */
record CaseTable(String file, String field, Matrix matrix, List<String> columns, Faults faults) {
  /** Beyond this a value is a slip, and its square may not be a number. */
  private static final double LARGEST = 1e30;

  CaseTable {
    if (matrix.rows() > 0 && matrix.columns() < columns.size()) {
      faults.add(
          place(file, field, matrix, 0),
          "the %s matrix has %d columns, but needs at least %d: %s"
              .formatted(field, matrix.columns(), columns.size(), String.join(" ", columns)));
    }
  }

  int rows() {
    return matrix.rows();
  }

  double finite(int row, int column) {
    double value = matrix.get(row, column);
    return Math.abs(value) < LARGEST ? value : refuse(row, column, "a finite number");
  }

  /** A bound, which may be infinite. */
  double bound(int row, int column) {
    double value = matrix.get(row, column);
    return Double.isNaN(value) ? refuse(row, column, "a number") : value;
  }

  double notNegative(int row, int column, boolean mayBeInfinite) {
    double value = mayBeInfinite ? bound(row, column) : finite(row, column);
    return value < 0 ? refuse(row, column, "0 or more") : value;
  }

  /** A whole number in a range, or -1 after a fault. */
  long whole(int row, int column, long lowest, long highest, String range) {
    double value = matrix.get(row, column);
    if (value >= (double) lowest && value <= (double) highest && value == Math.rint(value)) {
      return (long) value;
    }
    refuse(row, column, range);
    return -1;
  }

  double refuse(int row, int column, String range) {
    String value = Faults.show(matrix.get(row, column));
    fault(row, "%s is %s, but must be %s".formatted(columns.get(column), value, range));
    return Double.NaN;
  }

  void fault(int row, String cause) {
    faults.add(place(file, field, matrix, row), cause);
  }

  private static String place(String file, String field, Matrix matrix, int row) {
    String line = matrix.line(row) > 0 ? ", line " + matrix.line(row) : "";
    return file + line + ", " + field + " row " + (row + 1);
  }
}
