package io.headroom.engine.profile;

import io.headroom.engine.profile.ProfileTable.Use;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads the times of a profile's file, and the columns that were chosen from it. */
record TrackReader(ProfileTable source, Map<Use, FactorColumn> chosen) {
  private static final int HOUR = 3600;

  Track read(Consumer<String> warnings) {
    Faults faults = new Faults();
    SideRows sideRows = new SideRows(source.layout);
    try (Tables tables = new Tables(source.file, faults)) {
      Table table = tables.below(source.layout.sheet(), source.layout.header(), sideRows);
      Track track =
          read(
              table,
              sideRows,
              new ProfileFaults(table.name(), source.setting, table::at, faults, warnings));
      tables.unread().forEach(warnings);
      return track;
    }
  }

  private Track read(Table table, SideRows sideRows, ProfileFaults place) {
    int[] positions =
        chosen.keySet().stream().mapToInt(Use::position).distinct().sorted().toArray();
    List<DoubleStream.Builder> values =
        Stream.generate(DoubleStream::builder).limit(positions.length).toList();
    LongStream.Builder lines = LongStream.builder();
    Stamps stamps = new Stamps(place);
    for (Row row = table.next(); row != null; row = table.next()) {
      sideRows.check(row);
      Stamp stamp = source.time.exist() ? source.time.read(row) : null;
      DayRows day = source.dayRows.orElse(null);
      for (int part = 0; part < (day == null ? 1 : day.positions().length); part++) {
        lines.add(row.line());
        if (stamp != null) {
          stamps.add(row.line(), day == null ? stamp : stamp.with(day.times().get(part)));
        }
        for (int i = 0; i < positions.length; i++) {
          values.get(i).add(row.number(day == null ? positions[i] : day.positions()[part]));
        }
      }
    }
    long[] line = lines.build().toArray();
    if (line.length == 0) {
      throw new InputException(place.name() + ": the profile has no rows");
    }
    List<double[]> read = values.stream().map(column -> column.build().toArray()).toList();
    chosen.forEach(
        (use, column) -> {
          double[] raw = read.get(Arrays.binarySearch(positions, use.position()));
          column.byRow =
              use.role().factors(raw, base(column, raw, place), column.heading, line, place);
        });
    place.check();
    Optional<Clock> clock = Optional.empty();
    if (source.time.exist()) {
      clock = Optional.of(clock(stamps, place));
    } else {
      warnOfBlankRows(line, place);
    }
    return new Track(place, line.length, clock, List.copyOf(chosen.values()), false);
  }

  /** A download says what full output is, unless the user does. */
  private OptionalDouble base(FactorColumn column, double[] values, ProfileFaults place) {
    OptionalDouble given = source.profile.base();
    OptionalDouble stated = source.download.base(column.heading);
    boolean shares = Arrays.stream(values).noneMatch(value -> value > Role.PV.highest);
    if (!given.equals(OptionalDouble.of(1)) || stated.isEmpty() || shares) {
      return given;
    }
    place.warn(
        "%s is taken to stand for full output at %s; if it does not, set `%s-base`"
            .formatted(
                Faults.quote(column.heading), Faults.show(stated.getAsDouble()), place.setting()));
    return stated;
  }

  private Clock clock(Stamps stamps, ProfileFaults place) {
    ProfileFile profile = source.profile;
    source.time.explain(place);
    Optional<TimeHeading> numbering = source.time.numbering();
    if (source.dayRows.filter(DayRows::numbered).isPresent()) {
      place.warn("each row is read as a day, and the numbered columns as its parts");
      numbering = Optional.of(TimeHeading.PERIOD);
    }
    Written written = stamps.finish(profile.dayFirst(), numbering, profile.zone());
    if (written.reversed()) {
      chosen.values().forEach(column -> column.byRow = reversed(column.byRow));
    }
    if (source.download.stampsWithinHours()) {
      startOnTheHour(written.wall(), place);
    }
    boolean ends =
        profile
            .stampsEnds()
            .orElseGet(
                () ->
                    StepEnds.areMarked(
                        written, source.time.heading(), source.download.stampsEnds(), place));
    return new ClockReader(written, ends, place)
        .read(source.time.zone().or(source.download::zone), profile.zone());
  }

  private static void startOnTheHour(long[] wall, ProfileFaults place) {
    long past = Math.floorMod(wall[0], HOUR);
    if (past > 0 && Written.usualStep(wall) == HOUR) {
      Arrays.setAll(wall, i -> wall[i] - Math.floorMod(wall[i], HOUR));
      place.warn(
          "each row, stamped %s past an hour, is taken to stand for that whole hour"
              .formatted(Clock.length(past)));
    }
  }

  /** With no times, nothing else shows that a value is missing. */
  private static void warnOfBlankRows(long[] line, ProfileFaults place) {
    int[] after = IntStream.range(1, line.length).filter(i -> line[i] > line[i - 1] + 1).toArray();
    if (after.length > 0 && after.length < line.length - 1) {
      place.warn(
          "line %d has no value and counts as no step, so the values below it move up"
              .formatted(line[after[0] - 1] + 1));
    }
  }

  private static double[] reversed(double[] values) {
    return IntStream.rangeClosed(1, values.length)
        .mapToDouble(i -> values[values.length - i])
        .toArray();
  }
}
