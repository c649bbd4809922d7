package io.headroom.engine.profile;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as someone wrote it. A date such as 01/02/2024 has two readings.
 *
 * @param dayFirst the date's midnight in seconds since 1970 if the day comes before the month, or
 *     {@link #INVALID}; 0 where there is no date
 * @param monthFirst the same otherwise; they are equal where the spelling leaves no doubt
 * @param dotted true for a date such as 01.02.2024, which by custom has the day first
 */
record Stamp(long dayFirst, long monthFirst, boolean hasDate, boolean dotted, TimeOfDay time) {
  static final long INVALID = Long.MIN_VALUE;
  static final int DAY = 86_400;

  /** Stands for the year of a date that has none. It has a 29 February. */
  static final int NO_YEAR = 4;

  private static final int LONGEST = 80;
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d*[.,]?\\d*");
  private static final Pattern PREFIX =
      Pattern.compile("[\\[(']?((mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* )?");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|(?<!-)\\d\\d)(?![\\d:])");
  private static final Pattern WITHOUT_YEAR =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\.?(?= +\\d\\d?:)");
  private static final String NAMED_YEAR = "([-., ]*(?<y>\\d{4}|\\d\\d)(?![\\d:]))?";
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(?<d>\\d\\d?)[-. ]*(?<m>[a-z]{3,9})" + NAMED_YEAR);
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("(?<m>[a-z]{3,9})[-. ]+(?<d>\\d\\d?)(?!\\d)" + NAMED_YEAR);
  private static final String DIGITS_OF_DATE = "(19[7-9]\\d|20\\d\\d)(\\d\\d)(\\d\\d)";
  private static final Pattern COMPACT =
      Pattern.compile(DIGITS_OF_DATE + "[:t _-](\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d))?)?(z|[-+].*|)");
  private static final Pattern DIGITS = Pattern.compile(DIGITS_OF_DATE + "(\\d\\d(\\d\\d){0,2})?");

  /** A date with one reading, or its lack. */
  static Stamp on(long midnight, boolean hasDate) {
    return new Stamp(midnight, midnight, hasDate, false, TimeOfDay.NONE);
  }

  /** A time in seconds since 1970. */
  static Stamp at(long seconds, int offset) {
    long ofDay = Math.floorMod(seconds, DAY);
    return on(seconds - ofDay, true).with(TimeOfDay.of(ofDay, offset));
  }

  /** Null where the text is no date, no time, or one that cannot be in either reading. */
  static @Nullable Stamp parse(String cell) {
    if (cell.length() > LONGEST || PLAIN_NUMBER.matcher(cell).matches()) {
      return null;
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('−', '-')
            .replace('–', '-');
    Matcher m = PREFIX.matcher(text);
    text = m.lookingAt() ? text.substring(m.end()) : text;
    m.reset(text);
    boolean hasYear = m.usePattern(YEAR_LAST).lookingAt();
    if (hasYear || m.usePattern(WITHOUT_YEAR).lookingAt()) {
      int year = year(hasYear ? m.group(4) : null);
      long dayFirst = midnight(year, number(m, 3), number(m, 1));
      long monthFirst = midnight(year, number(m, 1), number(m, 3));
      return withTime(dayFirst, monthFirst, m.group(2).equals("."), text.substring(m.end()));
    }
    if (m.usePattern(YEAR_FIRST).lookingAt()) {
      long day = midnight(number(m, 1), number(m, 3), number(m, 4));
      return withTime(day, day, false, text.substring(m.end()));
    }
    if (m.usePattern(DAY_THEN_NAME).lookingAt() || m.usePattern(NAME_THEN_DAY).lookingAt()) {
      long day = midnight(year(m.group("y")), month(m.group("m")), Integer.parseInt(m.group("d")));
      return withTime(day, day, false, text.substring(m.end()));
    }
    if (m.usePattern(COMPACT).matches()) {
      String minutes = m.group(5) == null ? "00" : "$5";
      String seconds = m.group(6) == null ? "00" : "$6";
      return parse(m.replaceFirst("$1-$2-$3 $4:" + minutes + ":" + seconds + "$7"));
    }
    TimeOfDay time = TimeOfDay.parse(text);
    return time == null ? null : on(0, false).with(time);
  }

  /** As 20240601, 2024060110 or 202406011015, which only their column tells from numbers. */
  static @Nullable Stamp parseDigits(String cell) {
    Matcher m = DIGITS.matcher(cell);
    return m.matches()
        ? parse(m.replaceFirst(m.group(4) == null ? "$1-$2-$3" : "$1$2$3 $4"))
        : null;
  }

  Stamp with(TimeOfDay other) {
    return new Stamp(dayFirst, monthFirst, hasDate, dotted, other);
  }

  static long midnight(int year, int month, int day) {
    try {
      return LocalDate.of(year, month, day).toEpochDay() * DAY;
    } catch (DateTimeException e) {
      return INVALID;
    }
  }

  /** The number of the month whose English name starts so, or 0. */
  static int month(String name) {
    for (Month month : Month.values()) {
      if (name.length() >= 3 && month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static @Nullable Stamp withTime(
      long dayFirst, long monthFirst, boolean dotted, String rest) {
    TimeOfDay time = rest.isEmpty() ? TimeOfDay.NONE : TimeOfDay.parseAfterDate(rest);
    return time == null || (dayFirst == INVALID && monthFirst == INVALID)
        ? null
        : new Stamp(dayFirst, monthFirst, true, dotted, time);
  }

  private static int year(@Nullable String digits) {
    if (digits == null) {
      return NO_YEAR;
    }
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int number(Matcher m, int group) {
    return Integer.parseInt(m.group(group));
  }
}
