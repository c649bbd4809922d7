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

  private static final Pattern PROSE = Pattern.compile("(\\p{L}+ ){2}\\p{L}");
  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");

  private final List<String> headings;

  /** The column in which rows of data have their first time, or -1. */
  private final int stampAt;

  private int rowsSeen;
  private int rowsChecked;

  /** The first note below some data, and how many rows of data are above it. */
  private String note = "";

  private int noteAfter = -1;

  SideRows(TableStart layout) {
    headings = layout.headings();
    stampAt = TableStart.stampAt(layout.sample().get(0));
  }

  @Override
  public boolean test(List<String> row) {
    if (row.equals(headings)) {
      return true;
    }
    String lead = row.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (isData(row, lead)) {
      rowsSeen++;
      return false;
    }
    if (noteAfter < 0 && rowsSeen > 0) {
      note = lead;
      noteAfter = rowsSeen;
    }
    return true;
  }

  /** In doubt a row is data, so that what is wrong with it is reported. */
  private boolean isData(List<String> row, String lead) {
    boolean words = !lead.isEmpty() && Character.isLetter(lead.charAt(0));
    if (!words) {
      return TableStart.holdsData(row) || (lead.matches("\\d.*") && !PROSE.matcher(lead).find());
    }
    int stamp = TableStart.stampAt(row);
    if (stamp >= 0) {
      return stamp == stampAt;
    }
    if (rowsSeen > 0 && (lead.endsWith(":") || SUMMARY.matcher(Column.key(lead)).matches())) {
      return false;
    }
    // Where values are all that a row has, one that cannot be read looks like a word.
    boolean loneWord = headings.size() == 1 && !lead.contains(" ");
    return loneWord
        || row.stream().anyMatch(cell -> !cell.matches("-?") && TableStart.isValue(cell))
        || (CLOCK.matcher(lead).find() && !PROSE.matcher(lead).find());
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
