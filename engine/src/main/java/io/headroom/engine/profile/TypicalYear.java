package io.headroom.engine.profile;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Profiles that stand for any year: their months come from different years, or they have none. */
final class TypicalYear {
  private static final int SHOWN_FOR_NONE = 2001;

  /** A clock, and for each of its rows the row of the profile that it was made from. */
  record Laid(Clock clock, int[] row) {}

  private TypicalYear() {}

  /**
   * Moves the times of a typical year into one year, in place.
   *
   * @param ends whether the times are ends of steps, so that a midnight belongs to the day before
   * @return whether it is one
   */
  static boolean join(long[] wall, boolean ends, ProfileFaults place) {
    int lag = ends ? 1 : 0;
    List<LocalDateTime> times = Arrays.stream(wall).mapToObj(t -> Clock.local(t - lag)).toList();
    boolean yearless = times.get(0).getYear() <= Stamp.NO_YEAR;
    if (!yearless
        && IntStream.range(1, wall.length).noneMatch(i -> isSeam(times.get(i - 1), times.get(i)))) {
      return false;
    }
    int first = firstYear(times, yearless ? SHOWN_FOR_NONE : times.get(0).getYear());
    for (int i = 0, year = first; i < wall.length; i++) {
      year += i > 0 && times.get(i - 1).getMonthValue() > times.get(i).getMonthValue() + 6 ? 1 : 0;
      wall[i] = Clock.seconds(times.get(i).withYear(year)) + lag;
    }
    place.warn(
        "%s, so it is read as a typical year, which stands for %d or for the years of another profile"
            .formatted(
                yearless ? "its dates have no year" : "its months come from different years",
                first));
    return true;
  }

  /** Repeats a profile's days on the same dates of another's years. 28 February stands for 29. */
  static Laid over(Clock own, Clock other) {
    // The clocks change on other dates in other years, so days are counted without the changes.
    long shift = own.shift(0);
    Map<MonthDay, List<Integer>> days = new HashMap<>();
    Map<MonthDay, Long> dayNumbers = new HashMap<>();
    for (int row = 0; row < own.rows(); row++) {
      long day = Math.floorDiv(own.elapsed()[row] + shift, Stamp.DAY);
      MonthDay date = MonthDay.from(LocalDate.ofEpochDay(day));
      if (dayNumbers.computeIfAbsent(date, first -> day) == day) {
        days.computeIfAbsent(date, first -> new ArrayList<>()).add(row);
      }
    }
    LongStream.Builder moved = LongStream.builder();
    IntStream.Builder rows = IntStream.builder();
    int margin = own.zoned() && other.zoned() ? 1 : 0;
    long last = Math.floorDiv(other.wall()[other.rows() - 1], Stamp.DAY) + margin;
    for (long day = Math.floorDiv(other.wall()[0], Stamp.DAY) - margin; day <= last; day++) {
      MonthDay date = MonthDay.from(LocalDate.ofEpochDay(day));
      MonthDay source = days.containsKey(date) ? date : MonthDay.from(date.atYear(SHOWN_FOR_NONE));
      for (int row : days.getOrDefault(source, List.of())) {
        rows.add(row);
        moved.add((day - dayNumbers.getOrDefault(source, day)) * Stamp.DAY);
      }
    }
    int[] row = rows.build().toArray();
    return new Laid(own.select(row).movedBy(moved.build().toArray()), row);
  }

  private static boolean isSeam(LocalDateTime before, LocalDateTime after) {
    return before.getYear() != after.getYear()
        && before.getMonthValue() + 1 == after.getMonthValue()
        && before.getDayOfMonth() >= 28
        && after.getDayOfMonth() == 1;
  }

  /** The latest year up to the wished one in which February is as long as the profile's. */
  private static int firstYear(List<LocalDateTime> times, int wished) {
    List<LocalDateTime> february = times.stream().filter(t -> t.getMonthValue() == 2).toList();
    boolean leap = february.stream().anyMatch(time -> time.getDayOfMonth() == 29);
    int wraps = times.get(0).getMonthValue() > 2 ? 1 : 0;
    int year = wished;
    while (!february.isEmpty() && Year.isLeap(year + (long) wraps) != leap) {
      year--;
    }
    return year;
  }
}
