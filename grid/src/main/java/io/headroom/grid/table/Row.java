package io.headroom.grid.table;

import io.headroom.grid.file.Faults;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table's data. What cannot be read is noted in the table's faults. */
public final class Row {
  private static final String UNCALCULATED =
      "a formula that was never calculated; recalculate the workbook in a spreadsheet, and save it";

  private final Table table;
  private final Cells cells;

  Row(Table table, Cells cells) {
    this.table = table;
    this.cells = cells;
  }

  /** The line on which it starts, or its row in a sheet. */
  public long line() {
    return cells.line();
  }

  /** Notes a fault of this row. */
  public void fault(String cause) {
    table.faults().add(table.at(line()), cause);
  }

  /** Whether the table has this column, and this row fills it. */
  public boolean has(Column column) {
    return !cells.get(table.position(column)).isEmpty();
  }

  /** A cell's trimmed text, or "". A workbook's dates come as ISO 8601 local times. */
  public String text(int position) {
    String text = cells.get(position);
    if (cells.isUncalculated(position)) {
      refuse(position, UNCALCULATED);
    } else if (!table.sheet().trusts(text)) {
      fault(
          "the file is not UTF-8, and the encoding of "
              + Faults.quote(text)
              + " cannot be told; save it as \"CSV UTF-8\" or as .xlsx");
    }
    return text;
  }

  /** A column's text, or "", which is a fault in a required column. */
  public String text(Column column) {
    if (column.isRequired() && !has(column)) {
      fault(table.heading(table.position(column)) + " is empty");
    }
    return text(table.position(column));
  }

  /** A column's text that decides no figure, and so is taken as it comes. */
  public String label(Column column) {
    int position = table.position(column);
    return cells.isUncalculated(position) ? "" : cells.get(position);
  }

  /** Whether the encoding of a column's text could be told. */
  public boolean isLegible(Column column) {
    return table.sheet().trusts(label(column));
  }

  /** A coordinate, whose one mark is always a decimal mark, or NaN with no fault. */
  public double coordinate(Column column) {
    Numeral numeral = Numeral.of(label(column));
    if (numeral == null || !List.of("", "degree", "m").contains(numeral.unit())) {
      return Double.NaN;
    }
    return numeral.with(numeral.isAmbiguous() ? numeral.mark() : numeral.provenMark());
  }

  /** A cell's finite number, or NaN after a fault. "50%" is 0.5. */
  public double number(int position) {
    Numeral numeral = numeral(position);
    if (numeral == null) {
      return Double.NaN;
    }
    boolean percent = numeral.unit().equals("percent");
    return percent || numeral.unit().isEmpty()
        ? value(numeral, position) / (percent ? 100 : 1)
        : refuse(position, "which is not a plain number");
  }

  /** A column's finite number in the unit that is worth 1, or NaN after a fault. */
  public double number(Column column) {
    int position = table.position(column);
    if (position < 0) {
      fault("the row needs " + column.label() + ", but the table has no such column");
      return Double.NaN;
    }
    Numeral numeral = numeral(position);
    if (numeral == null) {
      return Double.NaN;
    }
    String unit = table.unit(column);
    double worth = column.worth(numeral.unit().isEmpty() ? unit : numeral.unit());
    if (Double.isNaN(worth) || (!unit.isEmpty() && worth != column.worth(unit))) {
      return refuse(position, "which is not in the column's unit");
    }
    // 300 kW / 1000 is the double nearest to 0.3 MW, which 300 × 0.001 need not be.
    double value = value(numeral, position);
    return table.tally(position, worth < 1 ? value / Math.rint(1 / worth) : value * worth);
  }

  /** The same, or a default where the column is absent or the cell empty. */
  public double number(Column column, double otherwise) {
    return has(column) ? number(column) : otherwise;
  }

  /** Notes that a column's value is out of range, unless it was unreadable and so is noted. */
  public void require(Column column, double value, boolean holds, String range) {
    if (!holds && !Double.isNaN(value)) {
      refuse(table.position(column), "but must be " + range);
    }
  }

  private @Nullable Numeral numeral(int position) {
    String text = cells.get(position);
    Numeral numeral = Numeral.of(text);
    if (text.isEmpty()) {
      fault(table.heading(position) + " is empty");
    } else if (numeral == null) {
      refuse(position, cells.isUncalculated(position) ? UNCALCULATED : "which is not a number");
    }
    return numeral;
  }

  private double value(Numeral numeral, int position) {
    char mark = numeral.provenMark();
    if (numeral.isAmbiguous()) {
      mark = cells.typed().get(position) ? '.' : table.marks().decide(numeral, position);
      if (mark == 0) {
        double small = numeral.with(numeral.mark());
        return refuse(
            position,
            "which may mean %s or %s; write it with no thousands mark, or add a zero to its decimals"
                .formatted(Faults.show(small), Faults.show(Math.rint(1000 * small))));
      }
    }
    double value = numeral.with(mark);
    return Math.abs(value) < 1e100 ? value : refuse(position, "which is too large");
  }

  private double refuse(int position, String why) {
    fault(table.heading(position) + " is " + Faults.quote(cells.get(position)) + ", " + why);
    return Double.NaN;
  }
}
