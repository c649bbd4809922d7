package io.headroom.grid.table;

import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A header and the rows below it, read once and in constant memory. Blank rows, comments and a last
 * row of totals are passed over; whatever else may be data and is not read gets a warning.
 */
public final class Table {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "summa", "totale");

  private record Place(int position, String unit) {}

  private final Header header;
  private final List<Column> columns;
  private final Faults faults;
  private final Warnings warnings;
  private final Predicate<List<String>> isNote;
  private final int width;

  /** The columns with no heading, of which no value has been seen yet. */
  private final BitSet headless = new BitSet();

  private final Map<Column, Place> places = new HashMap<>();
  private final BitSet numeric = new BitSet();
  private final List<String> unknown = new ArrayList<>();
  private final Sheet.Cursor cursor;
  private final double[] sums;
  private long rows;
  private @Nullable Cells ahead;
  private boolean started;
  private @Nullable DecimalMarks marks;

  Table(
      Header header,
      List<Column> columns,
      Predicate<List<String>> isNote,
      Faults faults,
      Warnings warnings) {
    this.isNote = isNote;
    this.warnings = warnings;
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

  /** Whether a cell's text is a number in some spelling. */
  public static boolean isNumber(String cell) {
    return Numeral.of(cell) != null;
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
    if (!started) {
      ahead = nextData();
      started = true;
    }
    Cells cells = ahead;
    if (cells == null) {
      return null;
    }
    ahead = nextData();
    if (ahead == null && TOTALS.contains(Column.key(cells.lead()))) {
      checkTotals(cells);
      return null;
    }
    rows++;
    checkHeadless(cells);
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

  private @Nullable Cells nextData() {
    for (Cells row = cursor.next(); row != null; row = cursor.next()) {
      if (row.line() <= header.lastLine()) {
        checkTitle(row);
      } else if (row.isComment()) {
        checkComment(row);
      } else if (!isNote.test(row.texts())) {
        return row;
      }
    }
    return null;
  }

  /** A title says little; a row of numbers in it may belong to another table. */
  private void checkTitle(Cells row) {
    boolean above = row.line() < header.row().line() && !row.isComment();
    if (above && !columns.isEmpty() && row.width() > 1 && row.hasNumber()) {
      warn(row, "above the header, and so taken as a title and not read");
    }
  }

  private void checkComment(Cells row) {
    if (row.hasNumber() || (row.width() == width && width > 1)) {
      warn(row, "starts with #, and so is taken as a comment; remove the # if it is data");
    }
  }

  private void checkHeadless(Cells row) {
    for (int i = headless.nextSetBit(0); i >= 0; i = headless.nextSetBit(i + 1)) {
      if (!row.get(i).isEmpty()) {
        headless.clear(i);
        warnings.add(sheet().within("column " + (i + 1)), "has no heading, and so is not used");
      }
    }
  }

  private void warn(Cells row, String doubt) {
    warnings.add(sheet().row(row.line()) + " " + Faults.quote(row.lead()), doubt);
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
    // pandas writes its index first, with no heading.
    headless.set(position, key.isEmpty() && position > 0 && !columns.isEmpty());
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
