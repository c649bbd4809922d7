package io.headroom.grid.table;

import io.headroom.grid.file.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A header and the rows below it, read once and in constant memory. Blank rows, comments and a last
 * row of totals are passed over.
 */
public final class Table {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "summa", "totale");

  private record Place(int position, String unit) {}

  private final Header header;
  private final List<Column> columns;
  private final Faults faults;
  private final int width;
  private final Map<Column, Place> places = new HashMap<>();
  private final BitSet numeric = new BitSet();
  private final List<String> unknown = new ArrayList<>();
  private final Sheet.Cursor cursor;
  private final double[] sums;
  private long rows;
  private @Nullable Cells ahead;
  private boolean started;
  private @Nullable DecimalMarks marks;

  Table(Header header, List<Column> columns, Faults faults) {
    this.header = header;
    this.columns = columns;
    this.faults = faults;
    width = header.row().width();
    sums = new double[width];
    numeric.set(0, columns.isEmpty() ? width : 0);
    columns.forEach(this::place);
    for (int i = 0; i < width; i++) {
      checkKnown(i);
    }
    cursor = sheet().open(faults);
  }

  /** What messages call it. */
  public String name() {
    return sheet().name();
  }

  /** The place of a row, for a message. */
  public String at(long line) {
    return sheet().at(line);
  }

  /** The headings as written, trimmed. Compare them through {@link Column#key}. */
  public List<String> headings() {
    return List.of(Arrays.copyOf(header.row().values(), width));
  }

  /** The headings that match none of the columns asked for. */
  public List<String> unknownHeadings() {
    return List.copyOf(unknown);
  }

  public boolean has(Column column) {
    return places.containsKey(column);
  }

  /** The next row, or null at the end. */
  public @Nullable Row next() {
    while (!started) {
      ahead = cursor.next();
      started = ahead == null || ahead.line() > header.lastLine();
    }
    Cells cells = ahead;
    if (cells == null) {
      return null;
    }
    ahead = cursor.next();
    if (ahead == null && TOTALS.contains(Column.key(cells.lead()))) {
      checkTotals(cells);
      return null;
    }
    rows++;
    Row row = new Row(this, cells);
    if (cells.width() > width) {
      row.fault(
          "the row has %d values, but the header has %d columns%s"
              .formatted(
                  cells.width(),
                  width,
                  sheet().impliesDecimal('.') ? "; a value with a comma in it needs quotes" : ""));
    }
    return row;
  }

  void close() {
    cursor.close();
  }

  Sheet sheet() {
    return header.sheet();
  }

  Faults faults() {
    return faults;
  }

  int position(Column column) {
    Place place = places.get(column);
    return place == null ? -1 : place.position;
  }

  String unit(Column column) {
    Place place = places.get(column);
    return place == null ? "" : place.unit;
  }

  String heading(int position) {
    return header.heading(position);
  }

  /** Adds a value that was read to its column's sum, and returns it. */
  double tally(int position, double value) {
    sums[position] += value;
    return value;
  }

  DecimalMarks marks() {
    if (marks == null) {
      marks = new DecimalMarks(header, numeric);
    }
    return marks;
  }

  private void place(Column column) {
    int position = header.find(column, 0);
    int second = position < 0 ? -1 : header.find(column, position + 1);
    // Beside a column "bus", one called "node" means something else.
    if (second >= 0 && column.isText() && isLabel(column, position) != isLabel(column, second)) {
      position = isLabel(column, position) ? position : second;
      second = -1;
    }
    String unit = position < 0 ? null : header.unit(column, position);
    if (unit == null) {
      return;
    }
    places.put(column, new Place(position, unit));
    numeric.set(position, !column.isText());
    if (second >= 0) {
      headerFault(heading(position) + " and " + heading(second) + " say the same thing; keep one");
    }
    String below = header.unitBelow(position);
    if (!column.isText() && !below.isEmpty() && column.worth(below) != column.worth(unit)) {
      headerFault(heading(position) + " has another unit in the row below it");
    }
  }

  private boolean isLabel(Column column, int position) {
    return Column.key(header.row().get(position)).equals(Column.key(column.label()));
  }

  /** A mistyped optional column must not be dropped in silence. */
  private void checkKnown(int position) {
    String key = Column.key(header.row().get(position));
    for (Column column : columns) {
      if (header.unit(column, position) != null) {
        return;
      }
    }
    for (Column column : columns) {
      if (!has(column) && column.resembles(key)) {
        headerFault(
            "the column %s is not known; call it %s if it is that, or else something less like it"
                .formatted(heading(position), column.label()));
        return;
      }
    }
    if (!key.isEmpty()) {
      unknown.add(heading(position));
    }
  }

  /** A site may be called Total, so a row that could be data is dropped only if it adds up. */
  private void checkTotals(Cells cells) {
    boolean couldBeData = false;
    boolean addsUp = false;
    for (Column column : columns) {
      String text = cells.get(position(column));
      if (!column.isRequired() || text.isEmpty()) {
        continue;
      }
      if (column.isText()) {
        couldBeData |= !text.equals(cells.lead());
      } else if (rows > 1) {
        double sum = sums[position(column)];
        addsUp |= Math.abs(new Row(this, cells).number(column) - sum) <= 1e-9 * sum;
      }
    }
    if (couldBeData && !addsUp) {
      faults.add(
          at(cells.line()),
          "this may be a row of totals; remove it, or give it a name other than "
              + Faults.quote(cells.lead()));
    }
  }

  private void headerFault(String cause) {
    faults.add(at(header.row().line()), cause);
  }
}
