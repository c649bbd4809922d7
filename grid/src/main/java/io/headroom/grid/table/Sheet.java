package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that may hold a table: a workbook's sheet, or a text split at one separator. */
interface Sheet {
  /** What messages call it. */
  String name();

  /** A part of the sheet, as a place within its file. */
  String within(String part);

  /** A row, as a place within its file. */
  String row(long line);

  /** The place of a row, for a message. */
  String at(long line);

  /** The first rows but fillers and comments, among which a header is sought. */
  default List<Cells> top(int rows) {
    List<Cells> top = new ArrayList<>();
    try (Cursor cursor = open(new Faults())) {
      long cells = 0;
      while (top.size() < rows && cells < 2L * Limits.LINE_CHARS) {
        Cells row = cursor.next();
        if (row == null) {
          break;
        }
        if (!row.isComment()) {
          top.add(row);
        }
        cells += row.values().length;
      }
    } catch (InputException e) {
      // Where the table is here, the pass over all its rows meets the fault again.
      return top;
    }
    return top;
  }

  /** Starts at the first row. A fault that ends the reading is thrown with those in faults. */
  Cursor open(Faults faults);

  /** The decimal mark that the format itself implies for a number that has this mark. */
  boolean impliesDecimal(char mark);

  /** Whether a cell's text was decoded with certainty enough. */
  boolean trusts(String text);

  /** A pass over the rows. */
  interface Cursor extends AutoCloseable {
    /** The next row that is no filler, or null at the end. */
    @Nullable Cells next();

    @Override
    void close();
  }
}
