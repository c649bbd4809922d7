package io.headroom.engine.profile;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Turns the numbers beside a profile's dates into times of day. They may be hours, the 48 or 96
 * periods of a market, 0130 for 01:30, or fractions of a day.
 *
 * @param ofDay each number in hours' worth of seconds, which is changed in place
 */
record DayParts(long[] midnight, long[] ofDay) {
  private static final int HOUR = 3600;

  void resolve(TimeHeading heading, Optional<ZoneId> zone, ProfileFaults place, long firstLine) {
    long most = Arrays.stream(ofDay).max().orElse(0);
    long largest = most / HOUR;
    boolean whole = Arrays.stream(ofDay).allMatch(value -> value % HOUR == 0);
    long perHour =
        LongStream.of(1, 2, 4, 6, 12)
            .filter(parts -> whole && largest >= 24 * parts - 1 && largest <= 25 * parts)
            .findFirst()
            .orElse(0);
    if (whole && largest >= 100 && largest <= 2400 && looksLikeClock()) {
      Arrays.setAll(ofDay, i -> ofDay[i] / HOUR / 100 * HOUR + ofDay[i] / HOUR % 100 * 60);
    } else if (heading == TimeHeading.TIME && !whole && most <= HOUR) {
      Arrays.setAll(ofDay, i -> 60 * Math.round(ofDay[i] * 24 / 60.0));
    } else if (perHour > 0) {
      long step = HOUR / perHour;
      Arrays.setAll(ofDay, i -> ofDay[i] / perHour);
      if (perHour > 1) {
        place.warn("the periods of each day are taken to last " + Clock.length(step));
      }
      followClockChanges(step, zone);
    } else if (most > Stamp.DAY || (heading == TimeHeading.PERIOD && hasSeveralADay())) {
      throw place.fatal(
          firstLine,
          "the numbers beside the dates make no whole day; write times such as 13:15 instead");
    } else if (heading != TimeHeading.HOUR && !hasSeveralADay()) {
      Arrays.fill(ofDay, 0);
    }
  }

  private boolean looksLikeClock() {
    return Arrays.stream(ofDay).allMatch(value -> value / HOUR % 100 < 60);
  }

  private boolean hasSeveralADay() {
    return IntStream.range(1, midnight.length).anyMatch(i -> midnight[i] == midnight[i - 1]);
  }

  /** A day of 23 or 25 hours may number its periods straight through. */
  private void followClockChanges(long step, Optional<ZoneId> zone) {
    for (int first = 0, end = 1; first < ofDay.length; first = end++) {
      while (end < ofDay.length && midnight[end] == midnight[first]) {
        end++;
      }
      long length = (end - first) * step;
      if (Math.abs(Stamp.DAY - length) == HOUR && ofDay[end - 1] - ofDay[first] == length - step) {
        Optional<Long> change = changeOn(midnight[first], Stamp.DAY - length, zone);
        for (int i = first; i < end && change.isPresent(); i++) {
          ofDay[i] += (i - first) * step >= change.get() ? Stamp.DAY - length : 0;
        }
      }
    }
  }

  /** The time of day at which the clocks jump so. With no zone given, any will do. */
  private static Optional<Long> changeOn(long midnight, long jump, Optional<ZoneId> zone) {
    Instant dayBefore = Instant.ofEpochSecond(midnight - Stamp.DAY);
    Stream<ZoneId> zones =
        zone.isPresent()
            ? zone.stream()
            : Stream.of("Europe/Berlin", "America/New_York", "Australia/Sydney").map(ZoneId::of);
    return zones
        .flatMap(id -> Stream.ofNullable(id.getRules().nextTransition(dayBefore)))
        .filter(change -> change.getDuration().toSeconds() == jump)
        .map(change -> Clock.seconds(change.getDateTimeBefore()) - midnight)
        .filter(time -> time >= 0 && time < Stamp.DAY)
        .findFirst();
  }
}
