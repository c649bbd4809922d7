package io.headroom.grid.read;

import io.headroom.grid.Site;
import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.Set;

/** Reads how a site of a list is connected to its bus. */
final class SitePhases {
  static final Column PHASES = Column.text("phases", "phase");
  static final Column CONNECTION = Column.text("connection", "conn");

  private static final Set<String> WYE = Set.of("", "wye", "y", "star", "ln", "lg");
  private static final Set<String> DELTA = Set.of("delta", "d", "δ", "ll");
  private static final Set<String> ALL =
      Set.of("", "all", "3", "three", "3ph", "3phase", "threephase");

  private SitePhases() {}

  static Site connect(Site site, Row row) {
    String phases = letters(row.text(PHASES));
    String connection = Column.key(row.text(CONNECTION));
    if (row.has(PHASES) && phases.isEmpty()) {
      row.fault(
          "the phases are %s, but must be letters such as a, bc or abc, or empty for all of the bus's"
              .formatted(Faults.quote(row.text(PHASES))));
    }
    if (!WYE.contains(connection) && !DELTA.contains(connection)) {
      row.fault(
          "the connection is " + Faults.quote(row.text(CONNECTION)) + ", but must be wye or delta");
    } else if (DELTA.contains(connection) && phases.length() == 1) {
      row.fault("a delta connection lies between phases; give two or three, such as ab");
    }
    return site.withPhases(
        phases, DELTA.contains(connection) ? Site.Connection.DELTA : Site.Connection.WYE);
  }

  /** Whether the row asks for anything but all three phases. */
  static boolean arePartial(Row row) {
    String text = row.label(PHASES);
    return !ALL.contains(Column.key(text)) && !letters(text).equals("abc");
  }

  /** "B-A", "L1 L2" and "1.2" are ab. A lone digit may be a count or a node, and gives nothing. */
  private static String letters(String text) {
    String key = BusNames.plain(text).matches("\\d") ? "" : Column.key(text.replace('/', ' '));
    if (!key.matches("([abc]{1,3}|(l?[123]){1,3})n?")) {
      return "";
    }
    String named = key.replaceAll("[ln]", "").replace('1', 'a').replace('2', 'b').replace('3', 'c');
    StringBuilder sorted = new StringBuilder();
    named.chars().sorted().distinct().forEach(sorted::appendCodePoint);
    return sorted.length() == named.length() ? sorted.toString() : "";
  }
}
