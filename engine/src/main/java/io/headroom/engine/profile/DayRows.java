package io.headroom.engine.profile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns of a meter's export that has a row for each day, and a column for each time of it.
 *
 * @param times each column's time; a numbered part of the day is taken as that many hours
 * @param numbered whether the headings are such numbers
 */
record DayRows(int[] positions, List<TimeOfDay> times, boolean numbered) {
  private static final int FEWEST_TIMES = 12;
  private static final Set<Integer> PARTS_OF_A_DAY = Set.of(24, 48, 96);
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:h|he|hh|hr|hour|period|interval|sp)?[ _]?(\\d\\d?)");

  /** Empty unless the headings are the times of a day, or number its parts in order. */
  static Optional<DayRows> under(List<String> headings) {
    int[] timed =
        IntStream.range(0, headings.size())
            .filter(i -> time(headings.get(i)).isPresent())
            .toArray();
    if (timed.length >= FEWEST_TIMES) {
      List<TimeOfDay> times =
          IntStream.of(timed).mapToObj(i -> time(headings.get(i)).orElseThrow()).toList();
      return Optional.of(new DayRows(timed, times, false));
    }
    int[] parts =
        IntStream.range(0, headings.size()).filter(i -> number(headings.get(i)) >= 0).toArray();
    int[] numbers = IntStream.of(parts).map(i -> number(headings.get(i))).toArray();
    boolean inOrder =
        PARTS_OF_A_DAY.contains(parts.length)
            && numbers[0] <= 1
            && IntStream.range(0, parts.length).allMatch(i -> numbers[i] == numbers[0] + i);
    List<TimeOfDay> times =
        IntStream.of(numbers).mapToObj(n -> TimeOfDay.of(3600L * n, TimeOfDay.ABSENT)).toList();
    return inOrder ? Optional.of(new DayRows(parts, times, true)) : Optional.empty();
  }

  private static Optional<TimeOfDay> time(String heading) {
    return Optional.ofNullable(Stamp.parse(heading)).filter(s -> !s.hasDate()).map(Stamp::time);
  }

  private static int number(String heading) {
    Matcher m = NUMBERED.matcher(heading);
    return m.matches() ? Integer.parseInt(m.group(1)) : -1;
  }
}
