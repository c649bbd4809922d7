package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, with each cell as the value that its user sees. */
record WorkbookSheet(String file, org.dhatim.fastexcel.reader.Sheet sheet) implements Sheet {
  /** Blank ones count, since one far cell makes its whole row long. */
  private static final long MOST_CELLS = 100_000_000;

  private static final double LAST_DAY = 2_958_465;

  private enum Look {
    NUMBER,
    PERCENT,
    DATE,
    TIME
  }

  @Override
  public String name() {
    return file + ", sheet " + Faults.quote(sheet.getName());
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
    private final Sheet sheet;
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Faults faults;
    private final Map<String, Look> looks = new HashMap<>();
    private long line;
    private long cells;

    Rows(Sheet sheet, Stream<org.dhatim.fastexcel.reader.Row> stream, Faults faults) {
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
        if (cell != null && value instanceof BigDecimal number) {
          values[i] = number(cell, number.doubleValue());
        } else if (cell != null && value == null) {
          // A formula that no spreadsheet has worked out, or a number that is none.
          String raw = cell.getRawValue();
          boolean unworked = cell.getFormula() != null && !looksEmptyByDesign(cell);
          values[i] = unworked ? "=" + cell.getFormula() : raw == null ? "" : raw;
        } else {
          values[i] = value == null ? "" : value.toString();
        }
      }
      return new Cells(line, values, typed);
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
      LocalDateTime time = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
      return look == Look.TIME && value < 1 ? time.toLocalTime().toString() : time.toString();
    }

    private static Look look(String format) {
      String codes = format.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]{2,}\\]|(?i:general)", "");
      if (codes.contains("%")) {
        return Look.PERCENT;
      } else if (codes.matches("(?is).*[dy].*")) {
        return Look.DATE;
      }
      return codes.matches("(?is).*(h|m:?s).*") ? Look.TIME : Look.NUMBER;
    }
  }
}
