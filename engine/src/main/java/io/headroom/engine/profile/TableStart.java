package io.headroom.engine.profile;

import io.headroom.grid.table.Column;
import io.headroom.grid.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a profile's table starts in the first rows of a sheet. Titles hold numbers and dates too,
 * so the body is the longest run of rows that are alike, and the header is sought above that.
 *
 * @param sheet the sheet's position, or that of the way in which a text is split
 * @param header the position of the header among the rows
 * @param bodyRows how many rows the run has
 */
record TableStart(int sheet, List<List<String>> rows, int header, int bodyRows) {
  private static final Pattern MISSING =
      Pattern.compile("(?i)[-?]*|#.*[!?]|#?n/?a|nan|null|none|missing|=.*");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[].*[)\\]]|-?|%|p\\.?u\\.?|[km]?(wp?|va|var)h?(/m\\^?[2²])?");

  /** A table with times outweighs a longer run of numbers in a title. */
  private static final int WEIGHT_OF_TIME = 1000;

  /** Of a workbook's sheets the first that is as good as any, and of a text the best split. */
  static Optional<TableStart> find(
      List<List<List<String>>> sheets, boolean workbook, Optional<String> column) {
    return IntStream.range(0, sheets.size())
        .mapToObj(sheet -> inSheet(sheet, sheets.get(sheet)))
        .flatMap(Optional::stream)
        .reduce(
            (best, next) ->
                (workbook ? next.rank(column) > best.rank(column) : next.weight() > best.weight())
                    ? next
                    : best);
  }

  /** Whether a row has a time, a number, or a word for a number that is missing. */
  static boolean holdsData(List<String> row) {
    return hasNumber(row) || stampAt(row) >= 0 || row.stream().allMatch(TableStart::isValue);
  }

  /** Whether a cell is a number, or stands where one is missing. */
  static boolean isValue(String cell) {
    return Table.isNumber(cell) || MISSING.matcher(cell).matches();
  }

  List<String> headings() {
    return rows.get(header);
  }

  List<List<String>> title() {
    return rows.subList(0, header);
  }

  /** The first rows of data. */
  List<List<String>> sample() {
    return rows.stream().skip(header + 1L).filter(TableStart::holdsData).toList();
  }

  /** Whether a column has a number in the first rows. */
  boolean hasNumbersAt(int position) {
    return rows.stream()
        .skip(header + 1L)
        .anyMatch(row -> position < row.size() && Table.isNumber(row.get(position)));
  }

  private long weight() {
    return (long) bodyRows * (isTimed() ? WEIGHT_OF_TIME : 1);
  }

  private boolean isTimed() {
    return namesTime(headings())
        || (bodyRows > 1 && sample().stream().limit(2).allMatch(row -> stampAt(row) >= 0));
  }

  private int rank(Optional<String> column) {
    List<String> keys = headings().stream().map(Column::key).toList();
    boolean hasColumn = column.map(Column::key).filter(keys::contains).isPresent();
    return (hasColumn ? 2 : 0) + (isTimed() ? 1 : 0);
  }

  private static Optional<TableStart> inSheet(int sheet, List<List<String>> rows) {
    List<Kind> kinds = rows.stream().map(Kind::of).toList();
    if (startsWithNumberedColumns(rows)) {
      return Optional.of(new TableStart(sheet, rows, 0, rows.size() - 1));
    }
    for (int at = 0; at + 1 < rows.size(); at++) {
      boolean timesAcross = kinds.get(at).stampAt >= 0 && DayRows.under(rows.get(at)).isPresent();
      if (timesAcross && !hasNumber(rows.get(at)) && holdsData(rows.get(at + 1))) {
        return Optional.of(new TableStart(sheet, rows, at, rows.size() - at - 1));
      }
    }
    Optional<TableStart> best = Optional.empty();
    int longestWithoutHeader = 0;
    for (int start = 0, end = 1; start < rows.size(); start = end++) {
      Kind kind = kinds.get(start);
      while (end < rows.size() && kinds.get(end).equals(kind)) {
        end++;
      }
      int length = end - start;
      // Rows like these further up are data too, so the header of the first of them counts.
      Optional<TableStart> found =
          IntStream.rangeClosed(0, start)
              .filter(row -> kind.isData && kinds.get(row).equals(kind))
              .map(row -> headerAbove(rows, row))
              .filter(header -> header >= 0)
              .mapToObj(header -> new TableStart(sheet, rows, header, length))
              .findFirst();
      if (found.isEmpty()) {
        longestWithoutHeader = Math.max(longestWithoutHeader, kind.isData ? length : 0);
      } else if (best.isEmpty() || found.get().weight() > best.get().weight()) {
        best = found;
      }
    }
    long toBeat = longestWithoutHeader;
    return best.filter(layout -> layout.weight() >= toBeat);
  }

  /** What makes rows alike. A row that has a time and no value is like those that have one. */
  private record Kind(boolean isData, int stampAt, boolean leadsWithValue, int width) {
    static Kind of(List<String> row) {
      int stampAt = TableStart.stampAt(row);
      return stampAt >= 0
          ? new Kind(true, stampAt, false, 0)
          : new Kind(holdsData(row), -1, Table.isNumber(row.get(0)), row.size());
    }
  }

  /** The position of the header of a row of data, or -1. */
  private static int headerAbove(List<List<String>> rows, int body) {
    int width = Math.max(rows.get(body).size(), stampAt(rows.get(body)) < 0 ? 1 : 2);
    int numbered = -1;
    for (int at = body - 1; at >= 0; at--) {
      List<String> row = rows.get(at);
      boolean adjacent = at == body - 1;
      if (namesTime(row)
          && stampAt(row) < 0
          && (row.size() >= width || (adjacent && row.size() > 1))) {
        return at;
      }
      if (row.size() < width || stampAt(row) >= 0) {
        continue;
      }
      if (row.stream().allMatch(UNIT.asMatchPredicate())) {
        // Units are the headings only where nothing else is.
        numbered = numbered < 0 ? at : numbered;
      } else if (!holdsData(row)) {
        return numbered >= 0 && countsFromZero(rows.get(numbered)) ? numbered : at;
      } else if (adjacent
          && (row.get(0).matches("\\D*|Unnamed: 0")
              || (countsFromZero(row) && stampAt(rows.get(body)) >= 0))) {
        // Columns may be named by numbers, as by their buses, but then the first is not.
        numbered = !row.get(0).isEmpty() && MISSING.matcher(row.get(0)).matches() ? -1 : at;
      }
    }
    return numbered;
  }

  /** With no index, pandas heads its columns 0, 1, 2, and writes every value with a point. */
  private static boolean startsWithNumberedColumns(List<List<String>> rows) {
    return rows.size() > 1
        && !rows.get(0).get(0).isEmpty()
        && countsFromZero(rows.get(0))
        && rows.stream()
            .skip(1)
            .flatMap(List::stream)
            .allMatch(cell -> Table.isNumber(cell) && cell.matches(".*[.e].*"));
  }

  private static boolean countsFromZero(List<String> row) {
    List<String> filled = row.stream().dropWhile(String::isEmpty).toList();
    return IntStream.range(0, filled.size()).allMatch(i -> filled.get(i).equals("" + i));
  }

  private static boolean namesTime(List<String> row) {
    return row.stream().anyMatch(cell -> TimeHeading.of(cell).tellsTime());
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream().anyMatch(Table::isNumber);
  }

  /** The position of the first date or time in a row, or -1. */
  static int stampAt(List<String> row) {
    return IntStream.range(0, row.size())
        .filter(i -> Stamp.parse(row.get(i)) != null)
        .findFirst()
        .orElse(-1);
  }
}
