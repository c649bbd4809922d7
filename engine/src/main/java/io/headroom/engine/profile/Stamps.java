package io.headroom.engine.profile;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gathers a profile's times, and decides from all of them what one alone leaves open. */
final class Stamps {
  private static final String ORDER_SETTING = "set `date-order` to day-first or month-first";

  private record Entry(long line, Stamp stamp) {}

  private final ProfileFaults place;
  private final List<Entry> entries = new ArrayList<>();

  Stamps(ProfileFaults place) {
    this.place = place;
  }

  void add(long line, Stamp stamp) {
    entries.add(new Entry(line, stamp));
  }

  /**
   * The times of all rows.
   *
   * @param numbering the heading of a column that numbers the parts of each day
   */
  Written finish(
      Optional<Boolean> dayFirst, Optional<TimeHeading> numbering, Optional<ZoneId> zone) {
    Stamp lead = entries.get(0).stamp;
    boolean day = dayFirst.orElseGet(() -> lead.dotted() || readsDayFirst());
    requireDates(day);
    boolean reversed = lead.hasDate() && mostlyFalls(sum(midnights(day), timesOfDay()));
    if (reversed) {
      Collections.reverse(entries);
    }
    long[] line = entries.stream().mapToLong(Entry::line).toArray();
    long[] midnight = midnights(day);
    long[] ofDay = timesOfDay();
    if (lead.hasDate()) {
      numbering.ifPresent(
          heading -> new DayParts(midnight, ofDay).resolve(heading, zone, place, line[0]));
      closeDays(midnight, ofDay);
    }
    long[] wall = sum(midnight, ofDay);
    if (!lead.hasDate()) {
      countMidnights(wall);
    }
    boolean intervals = areIntervals();
    return new Written(wall, ofDay, offsets(intervals), line, lead.hasDate(), intervals, reversed);
  }

  private long[] midnights(boolean dayFirst) {
    return entries.stream()
        .mapToLong(entry -> dayFirst ? entry.stamp.dayFirst() : entry.stamp.monthFirst())
        .toArray();
  }

  private long[] timesOfDay() {
    return entries.stream().mapToLong(entry -> entry.stamp.time().seconds()).toArray();
  }

  private void requireDates(boolean dayFirst) {
    long[] midnight = midnights(dayFirst);
    for (int i = 0; i < midnight.length; i++) {
      if (midnight[i] == Stamp.INVALID) {
        place.fault(
            entries.get(i).line,
            "there is no such date with the %s first; correct it, or set `date-order` to %s-first"
                .formatted(dayFirst ? "day" : "month", dayFirst ? "month" : "day"));
      }
    }
    place.check();
  }

  private boolean readsDayFirst() {
    long[] byDay = midnights(true);
    long[] byMonth = midnights(false);
    int differs = Arrays.mismatch(byDay, byMonth);
    if (differs < 0 || invalid(byDay) + invalid(byMonth) > 0) {
      return invalid(byDay) <= invalid(byMonth);
    }
    if (isUnbroken(byDay) == isUnbroken(byMonth)) {
      throw place.fatal(
          entries.get(differs).line,
          "the date may be %s or %s; %s"
              .formatted(Clock.date(byDay[differs]), Clock.date(byMonth[differs]), ORDER_SETTING));
    }
    boolean day = isUnbroken(byDay);
    place.warn(
        "dates are read with the %s first, since only then do the days follow each other; to be sure, %s"
            .formatted(day ? "day" : "month", ORDER_SETTING));
    return day;
  }

  /** An offset stays, where the end of an interval moves on with its start. */
  private boolean areIntervals() {
    List<TimeOfDay> times = entries.stream().map(entry -> entry.stamp.time()).toList();
    if (times.stream().anyMatch(time -> time.until() == TimeOfDay.ABSENT)) {
      return false;
    }
    long ends = times.stream().mapToInt(TimeOfDay::until).distinct().count();
    long length = times.get(0).length();
    boolean intervals =
        !entries.get(0).stamp.hasDate()
            || !times.stream().allMatch(TimeOfDay::doubtful)
            || ends > 2
            || (ends == times.size()
                && length > 0
                && length <= Stamp.DAY / 4
                && times.stream().allMatch(t -> t.length() == length));
    if (intervals && entries.get(0).stamp.hasDate() && times.get(0).doubtful()) {
      place.warn("times such as 10:00-11:00 are read as intervals, and not as offsets from UTC");
    }
    return intervals;
  }

  private int[] offsets(boolean intervals) {
    int[] offset =
        entries.stream()
            .map(entry -> entry.stamp.time())
            .mapToInt(time -> intervals && time.doubtful() ? TimeOfDay.ABSENT : time.offset())
            .toArray();
    for (int i = 0; i < offset.length; i++) {
      if ((offset[i] == TimeOfDay.ABSENT) != (offset[0] == TimeOfDay.ABSENT)) {
        place.fault(
            entries.get(i).line,
            "some times state their offset from UTC and some do not; give it for all or none");
      }
    }
    place.check();
    return offset[0] == TimeOfDay.ABSENT ? new int[0] : offset;
  }

  private static long[] sum(long[] midnight, long[] ofDay) {
    return IntStream.range(0, ofDay.length).mapToLong(i -> midnight[i] + ofDay[i]).toArray();
  }

  private static boolean mostlyFalls(long[] wall) {
    return 2 * IntStream.range(1, wall.length).filter(i -> wall[i] < wall[i - 1]).count()
        > wall.length - 1;
  }

  private static long invalid(long[] midnight) {
    return Arrays.stream(midnight).filter(time -> time == Stamp.INVALID).count();
  }

  private static boolean isUnbroken(long[] midnight) {
    return IntStream.range(1, midnight.length)
        .allMatch(i -> Math.abs(midnight[i] - midnight[i - 1]) <= Stamp.DAY);
  }

  /** Some meters write the 24:00 that ends a day as 00:00 of that same day. */
  private static void closeDays(long[] midnight, long[] ofDay) {
    for (int i = 1; i < ofDay.length; i++) {
      long left = Stamp.DAY - ofDay[i - 1];
      if (ofDay[i] == 0 && midnight[i] == midnight[i - 1] && left > 0 && left <= 3600) {
        ofDay[i] = Stamp.DAY;
      }
    }
  }

  /** Times of day that start again are the next day's. */
  private static void countMidnights(long[] wall) {
    long passed = 0;
    for (int i = 1; i < wall.length; i++) {
      passed += wall[i] + passed <= wall[i - 1] - Stamp.DAY / 2 ? Stamp.DAY : 0;
      wall[i] += passed;
    }
  }
}
