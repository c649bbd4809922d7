package io.headroom.engine.profile;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as someone wrote it. Times are seconds on the wall clock since 1970, or since
 * midnight where there is no date. A date such as 01/02/2024 has two readings.
 *
 * @param dayFirst the time if the day comes before the month, or {@link #INVALID}
 * @param monthFirst the time otherwise; the same where the spelling leaves no doubt
 * @param offset the seconds ahead of UTC, or {@link #NO_OFFSET}
 * @param dotted true for a date such as 01.02.2024, which by custom has the day first
 */
record Stamp(
    long dayFirst, long monthFirst, int offset, boolean hasDate, boolean hasTime, boolean dotted) {
  static final long INVALID = Long.MIN_VALUE;
  static final int NO_OFFSET = Integer.MIN_VALUE;
  static final int DAY = 86_400;

  private static final int LONGEST = 80;
  private static final Pattern WEEKDAY =
      Pattern.compile("(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|(?<!-)\\d\\d)(?!\\d)");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(?<d>\\d\\d?)[-. ]*(?<m>[a-z]{3,9})[-., ]*(?<y>\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("(?<m>[a-z]{3,9})[-. ]+(?<d>\\d\\d?)[-, ]+(?<y>\\d{4})");
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[:t ](\\d\\d)(\\d\\d)(\\d\\d)?(z?)");

  /** A time of day, its offset, and the end of an interval, which is ignored. */
  private static final Pattern TIME =
      Pattern.compile(
          "[t_, ]*(?<h>\\d\\d?):(?<m>\\d\\d)(:(?<s>\\d\\d([.,]\\d+)?))? ?((?<half>[ap])\\.?m\\.?)?"
              + "( ?(?<zone>z|utc|gmt|ces?t))?((?<offset> ?\\+\\d\\d(:?\\d\\d)?| ?-\\d\\d(:?\\d\\d)?)"
              + "(\\[.*\\])?)?( - .*)?");

  private static final Map<String, Integer> ZONE_HOURS =
      Map.of("z", 0, "utc", 0, "gmt", 0, "cet", 1, "cest", 2);

  /** A time that has one reading. */
  static Stamp at(long seconds, int offset, boolean hasDate) {
    return new Stamp(seconds, seconds, offset, hasDate, true, false);
  }

  /** Null where the text is no date, no time, or one that cannot be in either reading. */
  static @Nullable Stamp parse(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).replace('−', '-');
    Matcher m = WEEKDAY.matcher(text);
    text = m.lookingAt() ? text.substring(m.end()) : text;
    m.reset(text);
    if (m.usePattern(YEAR_LAST).lookingAt()) {
      int year = year(m.group(4));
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
      String seconds = m.group(6) == null ? "" : ":" + m.group(6);
      return parse(m.replaceFirst("$1-$2-$3 $4:$5" + seconds + "$7"));
    }
    // With no date, 13:00-13:15 is an interval and not an offset.
    return timeOfDay(text.replaceFirst("-\\d\\d?:\\d\\d$", ""));
  }

  /** This date at another's time of day. */
  Stamp plus(Stamp time) {
    return new Stamp(
        dayFirst == INVALID ? INVALID : dayFirst + time.dayFirst,
        monthFirst == INVALID ? INVALID : monthFirst + time.dayFirst,
        time.offset,
        hasDate,
        true,
        dotted);
  }

  static long midnight(int year, int month, int day) {
    try {
      return LocalDate.of(year, month, day).toEpochDay() * DAY;
    } catch (DateTimeException e) {
      return INVALID;
    }
  }

  private static @Nullable Stamp withTime(
      long dayFirst, long monthFirst, boolean dotted, String rest) {
    if (dayFirst == INVALID && monthFirst == INVALID) {
      return null;
    }
    Stamp date = new Stamp(dayFirst, monthFirst, NO_OFFSET, true, false, dotted);
    if (rest.isEmpty()) {
      return date;
    }
    Stamp time = timeOfDay(rest);
    return time == null ? null : date.plus(time);
  }

  private static @Nullable Stamp timeOfDay(String text) {
    Matcher m = TIME.matcher(text);
    if (!m.matches()) {
      return null;
    }
    int hour = Integer.parseInt(m.group("h"));
    int minute = Integer.parseInt(m.group("m"));
    long second =
        m.group("s") == null ? 0 : Math.round(Double.parseDouble(m.group("s").replace(',', '.')));
    if (m.group("half") != null) {
      hour = hour > 12 ? Integer.MAX_VALUE : hour % 12 + (m.group("half").equals("p") ? 12 : 0);
    }
    long seconds = 3600L * hour + 60L * minute + second;
    if (minute > 59 || second > 60 || seconds > DAY) {
      return null;
    }
    try {
      return at(seconds, offset(m), false);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int offset(Matcher m) {
    if (m.group("offset") != null) {
      return ZoneOffset.of(m.group("offset").strip()).getTotalSeconds();
    }
    return m.group("zone") == null ? NO_OFFSET : 3600 * ZONE_HOURS.getOrDefault(m.group("zone"), 0);
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static int number(Matcher m, int group) {
    return Integer.parseInt(m.group(group));
  }
}
