package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds tables in a CSV file or a workbook. Closing it ends the reading of all of them. */
public final class Tables implements AutoCloseable {
  private static final String ZIP = "PK\3\4";
  private static final String OLD_WORKBOOK = "\320\317\21\340";
  private static final String GZIP = "\37\213";

  private final InputFile file;
  private final Faults faults;
  private final @Nullable Workbook workbook;
  private final Warnings warnings;

  /** A workbook's sheets, hidden or not. */
  private final List<WorkbookSheet> pages;

  /** Where a table is sought: the visible sheets, or the ways to split a text. */
  private final List<Sheet> sheets;

  private final List<Table> opened = new ArrayList<>();

  /** Opens a file whose tables will note their faults in {@code faults}. */
  public Tables(InputFile file, Faults faults) {
    this.file = file;
    this.faults = faults;
    if (file.startsWith(OLD_WORKBOOK)) {
      throw new InputException(
          file.name()
              + ": this is an old .xls file, or has a password; save it as .xlsx with none");
    } else if (file.startsWith(GZIP)) {
      throw new InputException(file.name() + ": the file is compressed; unpack it first");
    }
    warnings = new Warnings(file.name());
    workbook = isWorkbook(file) ? new Workbook(file) : null;
    pages = workbook == null ? List.of() : workbook.sheets();
    try {
      sheets =
          workbook == null
              ? CsvSheet.candidates(file)
              : List.copyOf(pages.stream().filter(WorkbookSheet::isVisible).toList());
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  public static boolean isWorkbook(InputFile file) {
    return file.startsWith(ZIP);
  }

  public boolean isWorkbook() {
    return workbook != null;
  }

  /** The names of a workbook's sheets. */
  public List<String> sheetNames() {
    return pages.stream().map(page -> page.sheet().getName()).toList();
  }

  /** How many of the required ones of these columns the best header has. */
  public long fit(List<Column> columns) {
    long required = columns.stream().filter(Column::isRequired).count();
    return headers(columns).stream()
        .mapToLong(header -> required - header.missing(columns).size())
        .max()
        .orElse(0);
  }

  /** Whether a header has all the required ones of these columns. */
  public boolean hasAll(List<Column> columns) {
    return headers(columns).stream().anyMatch(header -> header.missing(columns).isEmpty());
  }

  /** The table with these columns; {@code what} names it in messages, as "a site list". */
  public Table named(String what, List<Column> columns) {
    List<Header> headers = headers(columns);
    List<Header> whole = headers.stream().filter(h -> h.missing(columns).isEmpty()).toList();
    if (whole.size() > 1) {
      throw faults.fatal(
          whole.get(1).sheet().name(),
          "this is %s, and so is %s; hide or remove all such sheets but one"
              .formatted(what, whole.get(0).sheet().name()));
    } else if (!whole.isEmpty()) {
      return open(whole.get(0), columns, row -> false);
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

  /** The first rows of each visible sheet, or of each way to split a text, but for comments. */
  public List<List<List<String>>> tops() {
    return sheets.stream().map(sheet -> top(sheet).stream().map(Cells::texts).toList()).toList();
  }

  /**
   * The table below one row of {@link #tops}, whatever its columns are called.
   *
   * @param isNote which rows to pass over; it is asked once about each, in their order
   */
  public Table below(int sheet, int headerRow, Predicate<List<String>> isNote) {
    Sheet chosen = sheets.get(sheet);
    return open(Header.at(chosen, top(chosen), headerRow), List.of(), isNote);
  }

  /** Warnings of what the file holds beside its tables. Ask once these have been read. */
  public List<String> unread() {
    Warnings others = new Warnings(file.name());
    for (WorkbookSheet page : pages) {
      if (opened.stream().noneMatch(table -> table.sheet().equals(page))
          && !page.top(1).isEmpty()) {
        others.add(page.label(), page.isVisible() ? "not read" : "hidden, and so not read");
      }
    }
    return Stream.concat(warnings.lines().stream(), others.lines().stream()).toList();
  }

  @Override
  public void close() {
    opened.forEach(Table::close);
    try {
      if (workbook != null) {
        workbook.close();
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private List<Header> headers(List<Column> columns) {
    List<Header> headers = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Header header = Header.naming(sheet, columns);
      if (header != null) {
        headers.add(header);
        if (workbook == null && header.missing(columns).isEmpty()) {
          break;
        }
      }
    }
    return headers;
  }

  private static List<Cells> top(Sheet sheet) {
    return sheet.top(2 * Header.ROWS_SEARCHED);
  }

  private Table open(Header header, List<Column> columns, Predicate<List<String>> isNote) {
    Table table = new Table(header, columns, isNote, faults, warnings);
    opened.add(table);
    return table;
  }
}
