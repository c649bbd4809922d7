package io.headroom.engine.profile;

import java.util.Map;
import java.util.TreeMap;

/**
 * A profile's times as written, the oldest first.
 *
 * @param wall each time in seconds since 1970, or since the first midnight
 * @param ofDay the part of each that was written as its time of day; 24:00 is a whole day
 * @param offset each time's offset from UTC, or no element where the file states none
 * @param line the line of each
 * @param intervals whether the rows state both their start and their end
 * @param reversed whether the file has its newest row first
 */
record Written(
    long[] wall,
    long[] ofDay,
    int[] offset,
    long[] line,
    boolean dated,
    boolean intervals,
    boolean reversed) {

  /** The most common rise from one time to the next; of equally common ones, the shortest. */
  static long usualStep(long[] times) {
    Map<Long, Integer> counts = new TreeMap<>();
    for (int i = 1; i < times.length; i++) {
      if (times[i] > times[i - 1]) {
        counts.merge(times[i] - times[i - 1], 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
        .map(Map.Entry::getKey)
        .orElse(0L);
  }
}
