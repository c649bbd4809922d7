package io.headroom.engine.profile;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's heading says about time. */
enum TimeHeading {
  /** A date, a time of day, or both. */
  TIME(
      "(time|date|stamp|epoch|datum|zeit|uhrzeit|stempel|punkt|tid|dato|tijd|fecha|hora|heure"
          + "|horodate|mtu|yyyymmdd(hh(mm)?)?)+(s|ms)?",
      true),
  HOUR("hours?(of(day|year))?|hr|he|stunde|timeh", true),
  YEAR("year|yr|jahr", false),
  MONTH("month|mo|monat", false),
  DAY("day|dy|tag", false),
  MINUTE("minute", false),

  /** Numbers the parts of a day where there is a date, and else the rows. */
  PERIOD("period|interval", true),
  COUNTER("(time)?step|index|row|no|nr|id|t|unnamed", false),
  OTHER(".*", false);

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern BRACKETS = Pattern.compile("\\((?!h\\)).*\\)|\\[(?!h\\]).*\\]");
  private static final String START = "start(ing)?|begin(ning|n)?|from|von";
  private static final String END = "end(ing|ed|e|s)?|until|bis|to|fin";
  private static final String QUALIFIER =
      "(" + START + "|" + END + "|local|utc|unix|interval|period|settlement|reading|mess|and|of)*";
  private static final Pattern STARTS = Pattern.compile(START);
  private static final Pattern ENDS =
      Pattern.compile(
          "he|(hour|interval|period|time|date)*(%s)(time|date|of.*|utc)*".formatted(END));

  private final Pattern pattern;

  TimeHeading(String words, boolean qualified) {
    pattern = Pattern.compile(qualified ? QUALIFIER + "(" + words + ")" + QUALIFIER : words);
  }

  static TimeHeading of(String heading) {
    String plain = BRACKETS.matcher(heading).replaceAll("");
    String key =
        words(plain).stream()
            .filter(word -> !StatedZone.isName(word))
            .collect(Collectors.joining());
    // T1 and HR2 are values, but the digits of "time UTC+1" and "Unnamed: 0" say nothing.
    if (plain.matches(".*\\d") && !plain.matches("(?i).*([-+]\\d[\\d:]*|unnamed\\W*\\d)")) {
      return OTHER;
    }
    return Arrays.stream(values())
        .filter(kind -> kind.pattern.matcher(key).matches())
        .findFirst()
        .orElse(OTHER);
  }

  /** Whether a heading says that its times are the ends of the steps. */
  static boolean marksEnds(String heading) {
    return !marksStarts(heading) && words(heading).stream().anyMatch(ENDS.asMatchPredicate());
  }

  static boolean marksStarts(String heading) {
    return words(heading).stream().anyMatch(STARTS.asMatchPredicate());
  }

  static List<String> words(String heading) {
    return Arrays.stream(
            BETWEEN_WORDS.split(Normalizer.normalize(heading, Normalizer.Form.NFKC), -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether a column with such a heading can only be about time. */
  boolean tellsTime() {
    return this == TIME || this == HOUR;
  }
}
