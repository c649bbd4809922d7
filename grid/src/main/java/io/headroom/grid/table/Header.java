package io.headroom.grid.table;

import io.headroom.grid.file.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a table's columns, found below any title.
 *
 * @param units the row of units below it, if there is one
 */
record Header(Sheet sheet, Cells row, @Nullable Cells units) {
  static final int ROWS_SEARCHED = 100;
  private static final Set<String> UNITS =
      Set.of(
          "",
          "w",
          "kw",
          "mw",
          "wh",
          "kwh",
          "mwh",
          "wperm2",
          "wp",
          "kwp",
          "mwp",
          "var",
          "kvar",
          "mvar",
          "va",
          "kva",
          "mva",
          "v",
          "kv",
          "a",
          "ka",
          "ohm",
          "ohms",
          "ohmperkm",
          "us",
          "usperkm",
          "nf",
          "nfperkm",
          "m",
          "km",
          "pu",
          "percent",
          "deg",
          "degree");

  /** The first row that has the most of the required columns, or null if none has any. */
  static @Nullable Header naming(Sheet sheet, List<Column> columns) {
    List<Cells> top = sheet.top(ROWS_SEARCHED);
    Header best = null;
    long fewest = columns.stream().filter(Column::isRequired).count();
    for (int i = 0; i < top.size() && fewest > 0; i++) {
      Header header = at(sheet, top, i);
      int missing = header.missing(columns).size();
      if (missing < fewest) {
        best = header;
        fewest = missing;
      }
    }
    return best;
  }

  /** The last line above the data. */
  long lastLine() {
    return units == null ? row.line() : units.line();
  }

  /** The position of a column's first heading from this one on, or -1. */
  int find(Column column, int from) {
    for (int i = from; i < row.width(); i++) {
      if (unit(column, i) != null) {
        return i;
      }
    }
    return -1;
  }

  /** The unit that a position gives a column, or null where its heading is not that column's. */
  @Nullable String unit(Column column, int position) {
    String key = Column.key(row.get(position));
    String joined = column.unitIn(key + unitBelow(position));
    return joined != null ? joined : column.unitIn(key);
  }

  String unitBelow(int position) {
    return units == null ? "" : Column.key(units.get(position));
  }

  List<String> missing(List<Column> columns) {
    List<String> missing = new ArrayList<>();
    for (Column column : columns) {
      if (column.isRequired() && find(column, 0) < 0) {
        missing.add(column.label());
      }
    }
    return missing;
  }

  String heading(int position) {
    return Faults.quote(row.get(position));
  }

  static Header at(Sheet sheet, List<Cells> top, int index) {
    boolean hasUnits = index + 1 < top.size() && isUnits(top.get(index + 1));
    return new Header(sheet, top.get(index), hasUnits ? top.get(index + 1) : null);
  }

  private static boolean isUnits(Cells row) {
    for (String cell : row.values()) {
      if (!UNITS.contains(Column.key(cell))) {
        return false;
      }
    }
    return true;
  }
}
