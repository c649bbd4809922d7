package io.headroom.engine.profile;

import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time of day as someone wrote it. 04:00-05:00 has two readings, an offset and an interval, and
 * only the rows around it tell which is meant.
 *
 * @param seconds since midnight; 24:00 is a whole day
 * @param offset the seconds ahead of UTC, or {@link #ABSENT}
 * @param until where its interval ends, or {@link #ABSENT}; negative where that is not worked out
 * @param doubtful whether one of {@code offset} and {@code until} holds, and not both
 */
record TimeOfDay(long seconds, int offset, int until, boolean doubtful) {
  static final int ABSENT = Integer.MIN_VALUE;

  /** Of a date that stands alone. */
  static final TimeOfDay NONE = of(0, ABSENT);

  private static final Pattern START =
      Pattern.compile(
          "(?<h>\\d\\d?)([:h](?<m>\\d\\d)(:(?<s>\\d\\d([.,]\\d+)?))?|(?= ?[ap]\\.?m))"
              + "( ?(?<half>[ap])\\.?m\\.?| ?(uhr|h)\\b)?");
  private static final Pattern ZONE =
      Pattern.compile(
          " ?\\(?(?<name>[a-z]{1,4})??(?<offset> ?[-+]\\d\\d?(:?\\d\\d)?(?![-.]?\\d))?\\)?(\\[.*\\])?"
              + "(?<interval>( - | to | bis |/|, |-(?=\\d{1,4}[-/.:]\\d)).*)?");
  private static final Pattern BARE_END = Pattern.compile(" ?- ?(\\d\\d?):(\\d\\d)");
  private static final Pattern AFTER_DATE = Pattern.compile("[t_,. ]*(- )?");
  private static final Pattern HOURS = Pattern.compile("(\\d\\d) ?- ?(\\d\\d)");

  static TimeOfDay of(long seconds, int offset) {
    return new TimeOfDay(seconds, offset, ABSENT, false);
  }

  /** How long its interval lasts, which may end after midnight. */
  long length() {
    return Math.floorMod(until - seconds, Stamp.DAY);
  }

  /** Behind a date, the hour may stand alone. */
  static @Nullable TimeOfDay parseAfterDate(String rest) {
    String text = AFTER_DATE.matcher(rest).replaceFirst("");
    boolean bareHour = text.length() <= 2 && text.length() < rest.length();
    return parse(bareHour ? text + ":00" : text);
  }

  /** Null where the text, in lower case, is no time. */
  static @Nullable TimeOfDay parse(String text) {
    Matcher m = HOURS.matcher(text);
    if (m.matches()) {
      return parse(m.replaceFirst("$1:00 - $2:00"));
    }
    long seconds = m.usePattern(START).lookingAt() ? seconds(m) : -1;
    if (seconds < 0) {
      return null;
    }
    String rest = text.substring(m.end());
    if (rest.isEmpty()) {
      return of(seconds, ABSENT);
    }
    if (m.reset(rest).usePattern(BARE_END).matches()) {
      int end = 3600 * Integer.parseInt(m.group(1)) + 60 * Integer.parseInt(m.group(2));
      boolean mayBeOffset = end <= Stamp.DAY / 2 && !rest.contains("- ");
      return new TimeOfDay(seconds, mayBeOffset ? -end : ABSENT, end, mayBeOffset);
    }
    try {
      return m.usePattern(ZONE).matches()
          ? new TimeOfDay(seconds, offset(m), m.group("interval") == null ? ABSENT : -1, false)
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static long seconds(Matcher m) {
    int hour = Integer.parseInt(m.group("h"));
    int minute = m.group("m") == null ? 0 : Integer.parseInt(m.group("m"));
    long second =
        m.group("s") == null ? 0 : Math.round(Double.parseDouble(m.group("s").replace(',', '.')));
    if (m.group("half") != null) {
      hour = hour > 12 ? Integer.MAX_VALUE : hour % 12 + (m.group("half").equals("p") ? 12 : 0);
    }
    long seconds = 3600L * hour + 60L * minute + second;
    return minute > 59 || second > 60 || seconds > Stamp.DAY ? -1 : seconds;
  }

  private static int offset(Matcher m) {
    if (m.group("offset") != null) {
      return StatedZone.offset(m.group("offset")).getTotalSeconds();
    }
    if (m.group("name") == null) {
      return ABSENT;
    }
    ZoneOffset named =
        StatedZone.abbreviated(m.group("name")).orElseThrow(() -> new DateTimeException(m.group()));
    return named.getTotalSeconds();
  }
}
