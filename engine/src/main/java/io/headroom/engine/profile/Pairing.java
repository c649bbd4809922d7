package io.headroom.engine.profile;

import io.headroom.grid.InputException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rows of two profiles that belong to each step.
 *
 * @param clock the times of the steps
 */
record Pairing(Clock clock, int[] firstRow, int[] secondRow) {
  /** A profile's times, as they are lined up with another's. */
  record Side(ProfileFaults place, Clock clock, boolean warnsOfUnused) {
    String name() {
      return place.name();
    }
  }

  static Pairing byRows(Clock clock) {
    int[] rows = IntStream.range(0, clock.rows()).toArray();
    return new Pairing(clock, rows, rows);
  }

  /** The shorter step leads. The other profile's value holds for as long as its row lasts. */
  static Pairing byTime(Side first, Side second, Consumer<String> warnings) {
    boolean firstLeads = first.clock.step() <= second.clock.step();
    Clock lead = firstLeads ? first.clock : second.clock;
    Clock other = firstLeads ? second.clock : first.clock;
    String both =
        firstLeads
            ? first.name() + " and " + second.name()
            : second.name() + " and " + first.name();
    String zoneSettings =
        "say which zone each is in with `%s-time-zone` and `%s-time-zone`, such as Europe/Berlin, +01:00 or UTC"
            .formatted(second.place.setting(), first.place.setting());
    if (lead.zoned() != other.zoned()) {
      Side zoned = first.clock.zoned() ? first : second;
      Side plain = first.clock.zoned() ? second : first;
      if (Arrays.equals(lead.wall(), other.wall())) {
        warnings.accept(
            "%s states no time zone, and is taken to be in that of %s; if it is not, %s"
                .formatted(plain.name(), zoned.name(), zoneSettings));
        return byRows(zoned.clock);
      }
      throw new InputException("only one of " + both + " has a time zone; " + zoneSettings);
    }
    long ahead = lead.zoned() ? 0 : shiftAtStart(lead, other) - shiftAtStart(other, lead);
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
      if (!lead.zoned() && other.step() <= 3600 && drifts(lead, row, other, match, ahead)) {
        throw new InputException(
            "%s do not change their clocks alike near %s; %s"
                .formatted(both, lead.label(row), zoneSettings));
      }
      long into = start - other.elapsed()[match];
      nested &= into >= 0 && into + lead.step() <= other.step();
      leadRow[steps] = row;
      otherRow[steps++] = match;
    }
    if (steps == 0) {
      throw new InputException(
          "%s have no time in common: one runs from %s, the other from %s; `align` calendar pairs the same dates of different years, and `align` rows pairs row by row"
              .formatted(both, lead.span(), other.span()));
    }
    long covered = steps * lead.step();
    warnOfUnused(first, second, covered);
    warnOfUnused(second, first, covered);
    if (!nested) {
      warnings.accept(
          "the rows of %s do not start together; each step takes the value in force at its middle"
              .formatted(both));
    }
    int[] leading = Arrays.copyOf(leadRow, steps);
    int[] following = Arrays.copyOf(otherRow, steps);
    return new Pairing(
        lead.select(leading), firstLeads ? leading : following, firstLeads ? following : leading);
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

  private static void warnOfUnused(Side side, Side other, long covered) {
    long all = side.clock.rows() * side.clock.step();
    if (all > covered && side.warnsOfUnused) {
      side.place.warn(
          "%s of its %s are not in %s, and are left out"
              .formatted(Clock.length(all - covered), Clock.length(all), other.name()));
    }
  }
}
