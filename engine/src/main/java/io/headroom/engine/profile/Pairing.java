package io.headroom.engine.profile;

import io.headroom.grid.InputException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rows of two profiles that belong to each step.
 *
 * @param clock the clock of the profile that gives the times
 * @param clockRow each step's row on that clock
 */
record Pairing(Clock clock, int[] clockRow, int[] pvRow, int[] loadRow) {
  private static final String ZONE_OPTIONS =
      "say which zone each is in with --load-time-zone and --pv-time-zone, such as Europe/Berlin, +01:00 or UTC";

  static Pairing byRows(Clock clock) {
    int[] rows = IntStream.range(0, clock.rows()).toArray();
    return new Pairing(clock, rows, rows, rows);
  }

  /** The shorter step leads. The other profile's value holds for as long as its row lasts. */
  static Pairing byTime(
      String pvName, Clock pv, String loadName, Clock load, Consumer<String> warnings) {
    boolean pvLeads = pv.step() <= load.step();
    Clock lead = pvLeads ? pv : load;
    Clock other = pvLeads ? load : pv;
    String both = pvLeads ? pvName + " and " + loadName : loadName + " and " + pvName;
    if (pv.zoned() != load.zoned()) {
      if (Arrays.equals(pv.wall(), load.wall())) {
        warnings.accept(
            "%s states no time zone, and is taken to be in that of %s; if it is not, %s"
                .formatted(
                    pv.zoned() ? loadName : pvName, pv.zoned() ? pvName : loadName, ZONE_OPTIONS));
        return byRows(pv.zoned() ? pv : load);
      }
      throw new InputException("only one of " + both + " has a time zone; " + ZONE_OPTIONS);
    }
    long ahead = pv.zoned() ? 0 : shiftAtStart(lead, other) - shiftAtStart(other, lead);
    int[] leadRow = new int[lead.rows()];
    int[] otherRow = new int[lead.rows()];
    int steps = 0;
    boolean nested = true;
    for (int row = 0; row < lead.rows(); row++) {
      long start = lead.elapsed()[row] + ahead;
      int match = rowAt(other, start + lead.step() / 2);
      if (match < 0) {
        continue;
      }
      // Rows that last longer than an hour cannot show a clock change.
      if (!pv.zoned() && other.step() <= 3600 && drifts(lead, row, other, match, ahead)) {
        throw new InputException(
            "%s do not change their clocks alike near %s; %s"
                .formatted(both, lead.label(row), ZONE_OPTIONS));
      }
      long into = start - other.elapsed()[match];
      nested &= into >= 0 && into + lead.step() <= other.step();
      leadRow[steps] = row;
      otherRow[steps++] = match;
    }
    if (steps == 0) {
      throw new InputException(
          "%s have no time in common: one runs from %s, the other from %s; --align rows pairs them row by row"
              .formatted(both, lead.span(), other.span()));
    }
    long covered = steps * lead.step();
    warnOfUnused(pvName, pv, loadName, covered, warnings);
    warnOfUnused(loadName, load, pvName, covered, warnings);
    if (!nested) {
      warnings.accept(
          "the rows of %s do not start together; each step takes the value in force at its middle"
              .formatted(both));
    }
    int[] leading = Arrays.copyOf(leadRow, steps);
    int[] following = Arrays.copyOf(otherRow, steps);
    return new Pairing(lead, leading, pvLeads ? leading : following, pvLeads ? following : leading);
  }

  /** Whether two clocks disagree at a row and at the next, so not just at a change's edge. */
  private static boolean drifts(Clock lead, int row, Clock other, int match, long ahead) {
    long shift = lead.shift(row) - ahead;
    return shift != other.shift(match)
        && shift != other.shift(Math.min(match + 1, other.rows() - 1))
        && shift != other.shift(Math.max(match - 1, 0));
  }

  /** A clock's shift where the time that both cover begins. */
  private static long shiftAtStart(Clock clock, Clock other) {
    int row = 0;
    while (row + 1 < clock.rows() && clock.wall()[row] < other.wall()[0]) {
      row++;
    }
    return clock.shift(row);
  }

  private static int rowAt(Clock clock, long elapsed) {
    int found = Arrays.binarySearch(clock.elapsed(), elapsed);
    int row = found >= 0 ? found : -found - 2;
    return row >= 0 && elapsed < clock.elapsed()[row] + clock.step() ? row : -1;
  }

  private static void warnOfUnused(
      String name, Clock clock, String otherName, long covered, Consumer<String> warnings) {
    long all = clock.rows() * clock.step();
    if (all > covered) {
      warnings.accept(
          "%s: %s of its %s are not in %s, and are left out"
              .formatted(name, Clock.length(all - covered), Clock.length(all), otherName));
    }
  }
}
