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
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A schedule's profiles, and how to read them. */
public final class ProfileOptions {
  enum Switch {
    ON,
    OFF
  }

  private static final Pattern LENGTH =
      Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(s|m|h|d)(?:ec|econd|in|inute|our|ay)?s?");
  private static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "m", 60, "h", 3600, "d", 86_400);

  @Option(
      names = "--pv-profile",
      paramLabel = "FILE[:COLUMN]",
      description =
          "The share of its capacity that each site has available, over time. Existing PV follows"
              + " it too. A site may name its own column, in the site list's column profile."
              + " Default: the network's own profiles.")
  @Nullable String pv;

  @Option(
      names = "--load-profile",
      paramLabel = "FILE[:COLUMN]",
      description =
          "A factor on the loads, over time. A load that names a profile follows that column."
              + " Default: the network's own profiles, or constant load.")
  @Nullable String load;

  @Option(
      names = "--generation-profile",
      paramLabel = "FILE[:COLUMN]",
      description =
          "The same for existing generation. Default: the network's own profiles; else PV follows"
              + " the PV profile, and the rest is constant.")
  @Nullable String generation;

  @Option(
      names = "--network-profiles",
      paramLabel = "on|off",
      description = "Whether the profiles in the network's own file are followed. Default: on.")
  Switch networkProfiles = Switch.ON;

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
      names = "--generation-base",
      paramLabel = "VALUE|peak",
      description = "The same for the generation profile. Default: 1.")
  @Nullable String generationBase;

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
      names = "--generation-time-zone",
      paramLabel = "ZONE",
      description = "The same for the generation profile.")
  @Nullable String generationZone;

  @Option(
      names = "--network-time-zone",
      paramLabel = "ZONE",
      description = "The same for the network's own profiles.")
  @Nullable String networkZone;

  @Option(
      names = "--pv-stamps",
      paramLabel = "start|end",
      description = "Which moment of its step a time of the PV profile is. Default: from the file.")
  Profile.@Nullable Stamps pvStamps;

  @Option(
      names = "--load-stamps",
      paramLabel = "start|end",
      description = "The same for the load profile.")
  Profile.@Nullable Stamps loadStamps;

  @Option(
      names = "--generation-stamps",
      paramLabel = "start|end",
      description = "The same for the generation profile.")
  Profile.@Nullable Stamps generationStamps;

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
      paramLabel = "time|calendar|rows",
      description =
          "Matches the profiles by their times, by their dates in any year, or row by row."
              + " Default: time.")
  Schedule.Alignment alignment = Schedule.Alignment.TIME;

  /** The files that are read. */
  public Path[] files() {
    return Stream.of(pv, load, generation)
        .filter(Objects::nonNull)
        .map(text -> locate(text).file())
        .toArray(Path[]::new);
  }

  /** Whether any profile is given. */
  public boolean given() {
    return files().length > 0;
  }

  /** The study over these profiles. */
  public Schedule schedule(Study study) {
    Schedule schedule =
        profile("--pv", pv, pvBase, pvZone, pvStamps)
            .map(profile -> Schedule.of(study, profile))
            .orElseGet(() -> Schedule.of(study))
            .withAlignment(alignment)
            .withNetworkProfiles(networkProfiles == Switch.ON);
    schedule =
        profile("--load", load, loadBase, loadZone, loadStamps)
            .map(schedule::withLoad)
            .orElse(schedule);
    schedule =
        profile("--generation", generation, generationBase, generationZone, generationStamps)
            .map(schedule::withGeneration)
            .orElse(schedule);
    if (networkZone != null) {
      schedule = schedule.withNetworkTimeZone(zone("--network-time-zone", networkZone));
    }
    return step == null ? schedule : schedule.withStep(length(step));
  }

  private Optional<Profile> profile(
      String option,
      @Nullable String text,
      @Nullable String base,
      @Nullable String zone,
      Profile.@Nullable Stamps stamps) {
    if (text == null) {
      if (base != null || zone != null || stamps != null) {
        throw new InputException(
            "%1$s-base, %1$s-time-zone and %1$s-stamps need %1$s-profile".formatted(option));
      }
      return Optional.empty();
    }
    Profile profile = locate(text);
    if (base != null) {
      profile = withBase(profile, option + "-base", base);
    }
    if (zone != null) {
      profile = profile.withTimeZone(zone(option + "-time-zone", zone));
    }
    if (stamps != null) {
      profile = profile.withStamps(stamps);
    }
    return Optional.of(dateOrder == null ? profile : profile.withDateOrder(order(dateOrder)));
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
