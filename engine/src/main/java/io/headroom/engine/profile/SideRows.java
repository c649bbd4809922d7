package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells the rows below a profile's header that are no data: a second header, totals and a legend.
 * Only the header may come again between rows of data.
 */
final class SideRows implements Predicate<List<String>> {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(grand)?(totals?|totale|sum|summe|summa|gesamt|min(imum)?|max(imum)?|mean|average|avg"
              + "|peak|mittelwert)(k?wh?|mwh?)?");

  private final List<String> headings;
  private int rowsSeen;
  private int rowsChecked;

  /** The first note below some data, and how many rows of data are above it. */
  private String note = "";

  private int noteAfter = -1;

  SideRows(List<String> headings) {
    this.headings = headings;
  }

  @Override
  public boolean test(List<String> row) {
    if (row.equals(headings)) {
      return true;
    }
    String lead = row.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    // Where values are all that a row has, one that cannot be read may be taken for a word.
    boolean prose = headings.size() > 1 || lead.contains(" ");
    boolean summary =
        !lead.isEmpty()
            && Character.isLetter(lead.charAt(0))
            && rowsSeen > 0
            && SUMMARY.matcher(Column.key(lead)).matches();
    boolean digits = !lead.isEmpty() && Character.isDigit(lead.charAt(0));
    if (!summary && (digits || !prose || Layout.holdsData(row))) {
      rowsSeen++;
      return false;
    }
    if (noteAfter < 0 && rowsSeen > 0) {
      note = lead;
      noteAfter = rowsSeen;
    }
    return true;
  }

  /** Call this for each row of data in turn. */
  void check(Row row) {
    if (rowsChecked++ == noteAfter) {
      row.fault(
          "the row above, %s, is no row of the profile; remove it, and any other table that follows"
              .formatted(Faults.quote(note)));
    }
  }
}
