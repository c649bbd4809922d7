package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds tables in a CSV file or a workbook. Closing it ends the reading of all of them. */
public final class Tables implements AutoCloseable {
  private final InputFile file;
  private final Faults faults;
  private final List<Sheet> sheets;
  private final List<Table> opened = new ArrayList<>();

  /** Opens a file whose tables will note their faults in {@code faults}. */
  public Tables(InputFile file, Faults faults) {
    this.file = file;
    this.faults = faults;
    try {
      sheets = CsvSheet.candidates(file);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Whether some header has all the required ones of these columns. */
  public boolean has(List<Column> columns) {
    return headers(columns).stream().anyMatch(header -> header.missing(columns).isEmpty());
  }

  /** The table with these columns; {@code what} names it in messages, as "a site list". */
  public Table named(String what, List<Column> columns) {
    List<Header> headers = headers(columns);
    List<Header> whole = headers.stream().filter(h -> h.missing(columns).isEmpty()).toList();
    if (!whole.isEmpty()) {
      return open(whole.get(0), columns);
    }
    String needed =
        columns.stream()
            .filter(Column::isRequired)
            .map(Column::label)
            .collect(Collectors.joining(", "));
    if (headers.isEmpty()) {
      throw faults.fatal(file.name(), "found no header; " + what + " needs the columns " + needed);
    }
    Header nearest = headers.get(0);
    throw faults.fatal(
        nearest.sheet().at(nearest.row().line()),
        "the header has no column %s; %s needs the columns %s"
            .formatted(String.join(" or ", nearest.missing(columns)), what, needed));
  }

  /** The first table of numbers, whatever its columns are called. */
  public Table any() {
    for (Sheet sheet : sheets) {
      Header header = Header.aboveNumbers(sheet);
      if (header != null) {
        return open(header, List.of());
      }
    }
    throw new InputException(file.name() + ": found no header with rows of numbers below it");
  }

  @Override
  public void close() {
    opened.forEach(Table::close);
  }

  private List<Header> headers(List<Column> columns) {
    List<Header> headers = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Header header = Header.naming(sheet, columns);
      if (header != null) {
        headers.add(header);
      }
    }
    return headers;
  }

  private Table open(Header header, List<Column> columns) {
    Table table = new Table(header, columns, faults);
    opened.add(table);
    return table;
  }
}
