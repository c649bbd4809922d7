package io.headroom.engine.profile;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * When the rows of a profile start, in rising order, in seconds.
 *
 * @param wall what the clock shows, since 1970 or since the first midnight
 * @param elapsed the same without clock changes; UTC where the zone is known
 * @param step how long a row lasts, or 0 where one row alone does not tell
 * @param typical whether it stands for the same dates of any year
 */
record Clock(
    long[] wall, long[] elapsed, long step, boolean dated, boolean zoned, boolean typical) {
  /** Rows that follow each other from midnight of an unknown day. */
  static Clock counting(int rows, long step) {
    long[] times = LongStream.range(0, rows).map(row -> row * step).toArray();
    return new Clock(times, times, step, false, false, false);
  }

  static String date(long wall) {
    return LocalDate.ofEpochDay(Math.floorDiv(wall, Stamp.DAY)).toString();
  }

  static LocalDateTime local(long wall) {
    return LocalDateTime.ofEpochSecond(wall, 0, ZoneOffset.UTC);
  }

  static long seconds(LocalDateTime local) {
    return local.toEpochSecond(ZoneOffset.UTC);
  }

  /** As "15 min". */
  static String length(long seconds) {
    if (seconds % 3600 == 0) {
      return seconds / 3600 + " h";
    }
    return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
  }

  int rows() {
    return wall.length;
  }

  /** How far the clock is ahead of the elapsed time at a row. */
  long shift(int row) {
    return wall[row] - elapsed[row];
  }

  Clock withStep(long seconds) {
    return new Clock(wall, elapsed, seconds, dated, zoned, typical);
  }

  /** Whether the two clocks show some time alike. */
  boolean overlaps(Clock other) {
    return wall[0] < other.wall[other.rows() - 1] + other.step
        && other.wall[0] < wall[rows() - 1] + step;
  }

  /** The clock of these rows alone. */
  Clock select(int[] rows) {
    return new Clock(
        Arrays.stream(rows).mapToLong(row -> wall[row]).toArray(),
        Arrays.stream(rows).mapToLong(row -> elapsed[row]).toArray(),
        step,
        dated,
        zoned,
        typical);
  }

  /** The clock with each row cut into this many. */
  Clock split(int parts) {
    Clock whole = select(IntStream.range(0, rows() * parts).map(row -> row / parts).toArray());
    return whole
        .movedBy(
            LongStream.range(0, whole.rows()).map(row -> row % parts * (step / parts)).toArray())
        .withStep(step / parts);
  }

  /** The clock with each row later by its own number of seconds, which fixes its year. */
  Clock movedBy(long[] seconds) {
    return new Clock(
        IntStream.range(0, rows()).mapToLong(row -> wall[row] + seconds[row]).toArray(),
        IntStream.range(0, rows()).mapToLong(row -> elapsed[row] + seconds[row]).toArray(),
        step,
        dated,
        zoned,
        false);
  }

  String day(long time) {
    return dated ? date(time) : "day " + (Math.floorDiv(time, Stamp.DAY) + 1);
  }

  String label(int row) {
    LocalDateTime local = local(wall[row]);
    if (!dated) {
      return day(wall[row]) + " " + local.toLocalTime();
    }
    return local + (zoned ? ZoneOffset.ofTotalSeconds((int) shift(row)).toString() : "");
  }

  String span() {
    return label(0) + " to " + label(rows() - 1);
  }
}
