package io.headroom.engine.profile;

import io.headroom.grid.table.Column;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is known of a file from PVGIS, PVWatts, the NSRDB or Renewables.ninja, and what any file's
 * title says about its times.
 */
final class Download {
  /** The irradiance at which a panel gives its rated power, in W/m². */
  private static final double RATED_SUN = 1000;

  private static final List<String> OUTPUTS = List.of("P", "AC System Output (W)");
  private static final List<String> IRRADIANCES = List.of("G(i)", "G(h)", "GHI", "GHI (W/m^2)");
  private static final Pattern SIZE_KW =
      Pattern.compile(
          "(?i)(?:nominal power.*\\(kWp\\)|DC system size \\(kW\\))\\W*(\\d+[.,]?\\d*)");
  private static final Pattern ENDING =
      Pattern.compile("(?i)(hour|interval|period)[- ]ending|end of (the )?(hour|interval|period)");
  private static final Pattern ZONE_LINE = Pattern.compile("(?i)(time ?zone|zeitzone)\\W.*");

  private final TableStart layout;
  private final List<String> title;
  private final boolean pvgis;
  private final boolean nsrdb;

  Download(TableStart layout) {
    this.layout = layout;
    title = layout.title().stream().map(row -> String.join(" ", row)).toList();
    pvgis =
        layout.headings().contains("H_sun")
            || layout.headings().containsAll(List.of("G(h)", "Gb(n)"))
            || title.stream().anyMatch(line -> line.startsWith("Latitude (decimal degrees)"));
    nsrdb = title.size() == 2 && title.get(0).startsWith("Source Location ID");
  }

  /** The heading of the PV's output or, failing that, of the sunlight. */
  Optional<String> column() {
    boolean known = pvgis || nsrdb || sizeKw().isPresent();
    return Stream.concat(OUTPUTS.stream(), IRRADIANCES.stream())
        .filter(heading -> known && layout.headings().contains(heading))
        .findFirst();
  }

  /** The value of a column that stands for full output. */
  OptionalDouble base(String heading) {
    if (OUTPUTS.contains(heading) || heading.equals("DC Array Output (W)")) {
      return sizeKw().stream().map(kw -> 1000 * kw).findFirst();
    }
    return IRRADIANCES.contains(heading) || heading.startsWith("Plane of Array Irradiance (W")
        ? OptionalDouble.of(RATED_SUN)
        : OptionalDouble.empty();
  }

  /** The zone of times whose heading gives none. */
  Optional<StatedZone> zone() {
    List<String> keys = layout.headings().stream().map(Column::key).toList();
    if (pvgis || (keys.indexOf("time") == 0 && keys.indexOf("localtime") == 1)) {
      return Optional.of(StatedZone.UTC);
    }
    if (nsrdb) {
      int at = layout.title().get(0).indexOf("Time Zone");
      return layout.title().get(1).stream()
          .skip(Math.max(at, 0))
          .limit(1)
          .filter(hours -> at >= 0 && hours.matches("-?(\\d|1[0-4])(\\.\\d+)?"))
          .map(hours -> ZoneOffset.ofTotalSeconds((int) (3600 * Double.parseDouble(hours))))
          .map(StatedZone::of)
          .findFirst();
    }
    return title.stream()
        .filter(ZONE_LINE.asMatchPredicate())
        .flatMap(line -> StatedZone.in(line).stream())
        .findFirst();
  }

  /** Whether a row's time is a moment within its hour, such as that of a satellite's picture. */
  boolean stampsWithinHours() {
    return nsrdb || layout.sample().get(0).get(0).matches("\\d{8}:\\d{4}");
  }

  /** Whether the title says that the times are the ends of the steps. */
  boolean stampsEnds() {
    return title.stream().anyMatch(ENDING.asPredicate());
  }

  private OptionalDouble sizeKw() {
    return title.stream()
        .flatMap(line -> SIZE_KW.matcher(line).results())
        .mapToDouble(found -> Double.parseDouble(found.group(1).replace(',', '.')))
        .filter(kw -> kw > 0)
        .findFirst();
  }
}
