package io.headroom.cli.schedule;

import io.headroom.cli.options.Values;
import io.headroom.engine.Profile;
import io.headroom.engine.Schedule;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A schedule's profiles, and how to read them. */
final class ProfileOptions {
  private static final Pattern LENGTH =
      Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(s|m|h|d)(?:ec|econd|in|inute|our|ay)?s?");
  private static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "m", 60, "h", 3600, "d", 86_400);

  @Option(
      names = "--pv-profile",
      required = true,
      paramLabel = "FILE[:COLUMN]",
      description =
          "The share of its capacity that each site has available, over time. A site may name its"
              + " own column of this file, in the site list's column profile.")
  String pv = "";

  @Option(
      names = "--load-profile",
      paramLabel = "FILE[:COLUMN]",
      description = "A factor on every load, over time. Default: constant load.")
  @Nullable String load;

  @Option(
      names = "--pv-base",
      paramLabel = "VALUE|peak",
      description = "The value of the PV profile that stands for full output. Default: 1.")
  @Nullable String pvBase;

  @Option(
      names = "--load-base",
      paramLabel = "VALUE|peak",
      description = "The value of the load profile that stands for the feeder's loads. Default: 1.")
  @Nullable String loadBase;

  @Option(
      names = "--pv-time-zone",
      paramLabel = "ZONE",
      description = "The zone of the PV profile's times, such as Europe/Berlin, +01:00 or UTC.")
  @Nullable String pvZone;

  @Option(
      names = "--load-time-zone",
      paramLabel = "ZONE",
      description = "The same for the load profile. Needed only where the two differ.")
  @Nullable String loadZone;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, for dates such as 01/02/2024.")
  @Nullable String dateOrder;

  @Option(
      names = "--step",
      paramLabel = "LENGTH",
      description = "How long a row lasts, such as 15min or 1h, in a profile that has no times.")
  @Nullable String step;

  @Option(
      names = "--align",
      paramLabel = "time|rows",
      description = "Matches the two profiles by their times, or row by row. Default: time.")
  Schedule.Alignment alignment = Schedule.Alignment.TIME;

  /** The files that are read. */
  Path[] files() {
    return Stream.concat(Stream.of(pv), Stream.ofNullable(load))
        .map(text -> locate(text).file())
        .toArray(Path[]::new);
  }

  Schedule schedule(Study study) {
    Schedule schedule =
        Schedule.of(study, profile("--pv", pv, pvBase, pvZone)).withAlignment(alignment);
    if (load != null) {
      schedule = schedule.withLoad(profile("--load", load, loadBase, loadZone));
    } else if (loadBase != null || loadZone != null) {
      throw new InputException("--load-base and --load-time-zone need --load-profile");
    }
    return step == null ? schedule : schedule.withStep(length(step));
  }

  private Profile profile(
      String option, String text, @Nullable String base, @Nullable String zone) {
    Profile profile = locate(text);
    if (base != null) {
      profile = withBase(profile, option + "-base", base);
    }
    if (zone != null) {
      profile = profile.withTimeZone(zone(option + "-time-zone", zone));
    }
    return dateOrder == null ? profile : profile.withDateOrder(order(dateOrder));
  }

  /** Names of files and of columns may have colons, so the longest name that exists is the file. */
  private static Profile locate(String text) {
    int cut = text.length();
    while (cut > 0 && !new File(text.substring(0, cut)).exists()) {
      cut = text.lastIndexOf(':', cut - 1);
    }
    if (cut <= 0) {
      // A colon in second place follows a drive's letter.
      cut = text.lastIndexOf(':') > 1 ? text.lastIndexOf(':') : text.length();
    }
    try {
      Profile profile = Profile.of(Path.of(text.substring(0, cut)));
      return cut + 1 < text.length() ? profile.withColumn(text.substring(cut + 1)) : profile;
    } catch (InvalidPathException e) {
      throw new InputException("'" + text + "' is not a file name: " + e.getReason(), e);
    }
  }

  private static Profile withBase(Profile profile, String option, String text) {
    try {
      return text.equalsIgnoreCase("peak")
          ? profile.withPeakAsBase()
          : profile.withBase(Values.number(text));
    } catch (TypeConversionException e) {
      throw new InputException(option + " must be a number or peak: " + e.getMessage(), e);
    }
  }

  private static ZoneId zone(String option, String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      throw new InputException(
          "%s is '%s', but must be a zone such as Europe/Berlin, +01:00 or UTC"
              .formatted(option, text),
          e);
    }
  }

  private static Profile.DateOrder order(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "day-first" -> Profile.DateOrder.DAY_FIRST;
      case "month-first" -> Profile.DateOrder.MONTH_FIRST;
      default ->
          throw new InputException(
              "--date-order is '" + text + "', but must be day-first or month-first");
    };
  }

  private static Duration length(String text) {
    Matcher m = LENGTH.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!m.matches() || text.strip().endsWith("ms")) {
      throw new InputException(
          "--step is '" + text + "', but must be a length such as 15min or 1h");
    }
    return Duration.ofSeconds(
        Math.round(Double.parseDouble(m.group(1)) * SECONDS.getOrDefault(m.group(2), 0)));
  }
}
