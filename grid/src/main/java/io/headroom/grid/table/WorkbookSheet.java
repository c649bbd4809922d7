package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook, with each cell as the value that its user sees.
 *
 * @param stale whether the workbook asks to be calculated, so that a formula's 0 is a placeholder
 */
record WorkbookSheet(String file, org.dhatim.fastexcel.reader.Sheet sheet, boolean stale)
    implements Sheet {
  /** Blank ones count, since one far cell makes its whole row long. */
  private static final long MOST_CELLS = 100_000_000;

  private static final double LAST_DAY = 2_958_465;

  /** Below this a number that is shown as a time counts days, and is no date. */
  private static final double FIRST_DAY = 367;

  private static final long DAY_SECONDS = 86_400;

  private enum Look {
    NUMBER,
    PERCENT,
    DATE,
    TIME,
    ELAPSED
  }

  boolean isVisible() {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  @Override
  public String name() {
    return file + ", " + label();
  }

  String label() {
    return "sheet " + Faults.quote(sheet.getName());
  }

  @Override
  public String within(String part) {
    return label() + " " + part;
  }

  @Override
  public String row(long line) {
    return within("row " + line);
  }

  @Override
  public String at(long line) {
    return name() + ", row " + line;
  }

  @Override
  public Cursor open(Faults faults) {
    try {
      return new Rows(this, sheet.openStream(), faults);
    } catch (IOException | RuntimeException e) {
      throw new InputException(name() + ": the sheet is damaged", e);
    }
  }

  @Override
  public boolean impliesDecimal(char mark) {
    return false;
  }

  @Override
  public boolean trusts(String text) {
    return true;
  }

  private static final class Rows implements Cursor {
    private final WorkbookSheet sheet;
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Faults faults;
    private final Map<String, Look> looks = new HashMap<>();
    private long line;
    private long cells;

    Rows(WorkbookSheet sheet, Stream<org.dhatim.fastexcel.reader.Row> stream, Faults faults) {
      this.sheet = sheet;
      this.stream = stream;
      this.faults = faults;
      rows = stream.iterator();
    }

    @Override
    public @Nullable Cells next() {
      try {
        while (cells <= MOST_CELLS && rows.hasNext()) {
          Cells row = read(rows.next());
          if (!row.isFiller()) {
            return row;
          }
        }
      } catch (RuntimeException e) {
        throw faults.fatal(
            sheet.at(line + 1), "the sheet cannot be read here; save it again, or as CSV");
      }
      if (cells > MOST_CELLS) {
        throw faults.fatal(sheet.at(line), "the sheet has " + Limits.past(MOST_CELLS, "cells"));
      }
      return null;
    }

    @Override
    public void close() {
      stream.close();
    }

    private Cells read(org.dhatim.fastexcel.reader.Row row) {
      line = Math.max(line + 1, row.getRowNum());
      cells += row.getCellCount();
      String[] values = new String[row.getCellCount()];
      BitSet typed = new BitSet();
      for (int i = 0; i < values.length; i++) {
        Cell cell = row.getCell(i);
        Object value = cell == null ? null : cell.getValue();
        typed.set(i, value instanceof BigDecimal);
        if (cell != null && isUncalculated(cell)) {
          typed.set(i);
          values[i] = "=" + cell.getFormula();
        } else if (cell != null && value instanceof BigDecimal number) {
          values[i] = number(cell, number.doubleValue());
        } else if (cell != null && value == null) {
          values[i] = Objects.requireNonNullElse(cell.getRawValue(), "");
        } else {
          values[i] = value == null ? "" : value.toString();
        }
      }
      return new Cells(line, values, typed);
    }

    private boolean isUncalculated(Cell cell) {
      if (cell.getFormula() == null) {
        return false;
      } else if (cell.getValue() == null) {
        return cell.getType() != CellType.ERROR && !looksEmptyByDesign(cell);
      }
      return sheet.stale && cell.getValue() instanceof BigDecimal number && number.signum() == 0;
    }

    /** A formula such as IF(A1="","",A1) stores an empty result. */
    private static boolean looksEmptyByDesign(Cell cell) {
      return "".equals(cell.getRawValue()) && cell.getFormula().contains("\"\"");
    }

    private String number(Cell cell, double value) {
      String format = cell.getDataFormatString();
      Look look = format == null ? Look.NUMBER : looks.computeIfAbsent(format, Rows::look);
      if (look == Look.PERCENT && Double.isFinite(value)) {
        return BigDecimal.valueOf(value).movePointRight(2).toPlainString() + "%";
      } else if (look == Look.NUMBER || !(value >= 0 && value <= LAST_DAY)) {
        return Faults.show(value);
      }
      if (look == Look.DATE || value >= FIRST_DAY) {
        return cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS).toString();
      }
      long seconds = Math.round(value * DAY_SECONDS);
      return clock(
          look == Look.ELAPSED || seconds == DAY_SECONDS ? seconds : seconds % DAY_SECONDS);
    }

    /** A whole day is 24:00, the next midnight. */
    private static String clock(long seconds) {
      String text = String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
      return seconds % 60 == 0 ? text : text + String.format(Locale.ROOT, ":%02d", seconds % 60);
    }

    private static Look look(String format) {
      String codes = format.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]{2,}\\]|(?i:general)", "");
      if (format.matches("(?is).*\\[h+\\].*")) {
        return Look.ELAPSED;
      } else if (codes.contains("%")) {
        return Look.PERCENT;
      } else if (codes.matches("(?is).*[dy].*")) {
        return Look.DATE;
      }
      return codes.matches("(?is).*(h|m:?s).*") ? Look.TIME : Look.NUMBER;
    }
  }
}
