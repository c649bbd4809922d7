package io.headroom.engine.profile;

import io.headroom.engine.Profile.DateOrder;
import io.headroom.grid.table.Row;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gathers a profile's times, and decides from all of them whether day or month comes first. */
final class Stamps {
  private static final String ORDER_OPTION = "--date-order day-first or --date-order month-first";

  private final LongStream.Builder dayFirst = LongStream.builder();
  private final LongStream.Builder monthFirst = LongStream.builder();
  private final IntStream.Builder offsets = IntStream.builder();
  private final LongStream.Builder lines = LongStream.builder();
  private Optional<Stamp> first = Optional.empty();

  /**
   * A file's times as written, in its order.
   *
   * @param offset each time's offset from UTC, or no element where the file states none
   * @param line the line of each
   */
  record Written(long[] wall, int[] offset, long[] line, boolean dated) {}

  void add(Row row, Stamp stamp) {
    first = first.or(() -> Optional.of(stamp));
    if (hasOffset(stamp) != hasOffset(first.orElseThrow())) {
      row.fault("some times state their offset from UTC and some do not; give it for all or none");
    }
    dayFirst.add(stamp.dayFirst());
    monthFirst.add(stamp.monthFirst());
    offsets.add(stamp.offset());
    lines.add(row.line());
  }

  Written finish(Place place, Optional<DateOrder> order, Consumer<String> warnings) {
    Stamp lead = first.orElseThrow();
    long[] line = lines.build().toArray();
    long[] byDay = dayFirst.build().toArray();
    long[] byMonth = monthFirst.build().toArray();
    boolean day =
        order
            .map(given -> given == DateOrder.DAY_FIRST)
            .orElseGet(() -> lead.dotted() || readsDayFirst(byDay, byMonth, place, line, warnings));
    long[] wall = day ? byDay : byMonth;
    for (int i = 0; i < wall.length; i++) {
      if (wall[i] == Stamp.INVALID) {
        place.fault(
            line[i],
            "there is no such date with the %s first; correct it, or give --date-order %s-first"
                .formatted(day ? "day" : "month", day ? "month" : "day"));
      }
    }
    place.check();
    if (!lead.hasDate()) {
      countMidnights(wall);
    }
    int[] offset = hasOffset(lead) ? offsets.build().toArray() : new int[0];
    return new Written(wall, offset, line, lead.hasDate());
  }

  private static boolean readsDayFirst(
      long[] byDay, long[] byMonth, Place place, long[] line, Consumer<String> warnings) {
    int differs = Arrays.mismatch(byDay, byMonth);
    if (differs < 0 || invalid(byDay) + invalid(byMonth) > 0) {
      return invalid(byDay) <= invalid(byMonth);
    }
    if (isUnbroken(byDay) == isUnbroken(byMonth)) {
      throw place.fatal(
          line[differs],
          "the date may be %s or %s; say which with %s"
              .formatted(Clock.date(byDay[differs]), Clock.date(byMonth[differs]), ORDER_OPTION));
    }
    boolean day = isUnbroken(byDay);
    warnings.accept(
        "%s: dates are read with the %s first, since only then do the days follow each other; to be sure, give %s"
            .formatted(place.name(), day ? "day" : "month", ORDER_OPTION));
    return day;
  }

  private static long invalid(long[] wall) {
    return Arrays.stream(wall).filter(time -> time == Stamp.INVALID).count();
  }

  private static boolean isUnbroken(long[] wall) {
    return IntStream.range(1, wall.length)
        .allMatch(i -> Math.abs(wall[i] - wall[i - 1]) <= Stamp.DAY);
  }

  /** Times of day that start again are the next day's. */
  private static void countMidnights(long[] wall) {
    long passed = 0;
    for (int i = 1; i < wall.length; i++) {
      passed += wall[i] + passed <= wall[i - 1] - Stamp.DAY / 2 ? Stamp.DAY : 0;
      wall[i] += passed;
    }
  }

  private static boolean hasOffset(Stamp stamp) {
    return stamp.offset() != Stamp.NO_OFFSET;
  }
}
