package io.headroom.engine.profile;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time zone that a file's heading or title gives. People write CET both for +01:00 and for the
 * clocks of Berlin, so a name may have two meanings.
 *
 * @param steady what is meant where the file never changes its clocks
 * @param changing what is meant where it does
 */
record StatedZone(ZoneId steady, ZoneId changing) {
  static final StatedZone UTC = of(ZoneOffset.UTC);

  /** A region's names for its winter time, its summer time, and whichever is in force. */
  private record Region(String id, int hours, String winter, String summer, String either) {}

  private static final List<Region> REGIONS =
      List.of(
          new Region("UTC", 0, "utc|z", "", ""),
          new Region("Europe/London", 0, "gmt|wet", "bst|west", ""),
          new Region("Europe/Berlin", 1, "cet|mez", "cest|mesz", ""),
          new Region("Europe/Athens", 2, "eet", "eest", ""),
          new Region("Asia/Tokyo", 9, "jst", "", ""),
          new Region("Australia/Sydney", 10, "aest", "aedt", "aet"),
          new Region("Pacific/Auckland", 12, "nzst", "nzdt", ""),
          new Region("America/New_York", -5, "est", "edt", "et|ept"),
          new Region("America/Chicago", -6, "cst", "cdt", "ct|cpt"),
          new Region("America/Denver", -7, "mst", "mdt", "mt|mpt"),
          new Region("America/Los_Angeles", -8, "pst", "pdt", "pt|ppt"),
          new Region("Pacific/Honolulu", -10, "hst", "", ""));

  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:utc|gmt|\\(|\\[) ?([-+−] ?\\d\\d?(:?\\d\\d)?)");
  private static final Pattern REGION_ID = Pattern.compile("[A-Z][a-z]+(/[A-Z][A-Za-z_-]+)+");

  static StatedZone of(ZoneId zone) {
    return new StatedZone(zone, zone);
  }

  /** The zone in a heading such as "time(UTC)", "Zeit (UTC+1)" or "MTU (CET/CEST)". */
  static Optional<StatedZone> in(String heading) {
    Matcher m = OFFSET.matcher(heading);
    try {
      if (m.find()) {
        return Optional.of(of(offset(m.group(1))));
      }
    } catch (DateTimeException e) {
      return Optional.empty();
    }
    for (m.reset().usePattern(REGION_ID); m.find(); ) {
      if (ZoneId.getAvailableZoneIds().contains(m.group())) {
        return Optional.of(of(ZoneId.of(m.group())));
      }
    }
    // In "date et heure", et is no zone.
    List<String> words =
        TimeHeading.words(
            heading.replaceAll("(?i)\\bet(?=[ _]\\p{L})", "").replaceAll("(?i)utc", " utc "));
    return REGIONS.stream().flatMap(region -> named(region, words).stream()).findFirst();
  }

  /** The offset of an abbreviation that stands behind one time, such as CEST. */
  static Optional<ZoneOffset> abbreviated(String word) {
    return REGIONS.stream()
        .flatMap(region -> named(region, List.of(word)).stream())
        .map(StatedZone::steady)
        .filter(ZoneOffset.class::isInstance)
        .map(ZoneOffset.class::cast)
        .findFirst();
  }

  static boolean isName(String word) {
    return REGIONS.stream().anyMatch(region -> named(region, List.of(word)).isPresent());
  }

  /** As +1, -0330 or +05:45. */
  static ZoneOffset offset(String text) {
    String plain = text.replace(" ", "").replace('−', '-');
    return ZoneOffset.of(plain.replaceFirst("^([-+])(\\d:?\\d\\d)$", "$10$2"));
  }

  /** Whether the name leaves no choice. */
  boolean isCertain() {
    return steady.equals(changing);
  }

  private static Optional<StatedZone> named(Region region, List<String> words) {
    boolean winter = has(words, region.winter);
    boolean summer = has(words, region.summer);
    if (has(words, region.either) || (winter && summer)) {
      return Optional.of(of(ZoneId.of(region.id)));
    }
    if (!winter && !summer) {
      return Optional.empty();
    }
    ZoneOffset fixed = ZoneOffset.ofHours(region.hours + (summer ? 1 : 0));
    return Optional.of(
        new StatedZone(fixed, region.summer.isEmpty() ? fixed : ZoneId.of(region.id)));
  }

  private static boolean has(List<String> words, String names) {
    return !names.isEmpty() && Arrays.stream(names.split("\\|", -1)).anyMatch(words::contains);
  }
}
