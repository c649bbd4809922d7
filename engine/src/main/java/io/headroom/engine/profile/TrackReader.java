package io.headroom.engine.profile;

import io.headroom.engine.Profile;
import io.headroom.engine.profile.Stamps.Written;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import io.headroom.grid.tree.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads the columns of a profile that a schedule needs, and reports all their faults at once. */
final class TrackReader {
  private static final int HEADINGS_LISTED = 20;

  private final Profile profile;
  private final Role role;
  private final Consumer<String> warnings;
  private final Place place;
  private final List<String> headings;
  private final Row first;
  private final TimeColumns time;

  private TrackReader(Profile profile, Role role, Place place, Consumer<String> warnings) {
    this.profile = profile;
    this.role = role;
    this.place = place;
    this.warnings = warnings;
    headings = place.table().headings();
    Row row = place.table().next();
    if (row == null) {
      throw new InputException(place.name() + ": the profile has no rows");
    }
    first = row;
    time = new TimeColumns(headings, first);
  }

  /** Reads columns by their headings; an empty one stands for the profile's own column. */
  static Track read(
      Profile profile, Role role, List<Optional<String>> columns, Consumer<String> warnings) {
    Faults faults = new Faults();
    try (Tables tables = new Tables(InputFile.of(profile.file()), faults)) {
      return new TrackReader(profile, role, new Place(tables.any(), faults), warnings)
          .read(columns);
    }
  }

  private Track read(List<Optional<String>> columns) {
    profile.column().ifPresent(this::named);
    Map<Optional<String>, Integer> positions = new LinkedHashMap<>();
    for (Optional<String> column : columns) {
      positions.computeIfAbsent(
          column, c -> c.or(profile::column).map(this::named).orElseGet(this::only));
    }
    Map<Integer, DoubleStream.Builder> values = new LinkedHashMap<>();
    positions.values().forEach(position -> values.put(position, DoubleStream.builder()));
    LongStream.Builder lines = LongStream.builder();
    Stamps stamps = new Stamps();
    Table table = place.table();
    for (Row row = first; row != null; row = table.next()) {
      lines.add(row.line());
      Stamp stamp = time.exist() ? time.read(row) : null;
      if (stamp != null) {
        stamps.add(row, stamp);
      }
      for (Map.Entry<Integer, DoubleStream.Builder> column : values.entrySet()) {
        column.getValue().add(row.number(column.getKey()));
      }
    }
    long[] line = lines.build().toArray();
    Map<Integer, double[]> factors = new LinkedHashMap<>();
    values.forEach((position, column) -> factors.put(position, column.build().toArray()));
    factors.forEach(
        (position, column) ->
            role.toFactors(column, profile.base(), heading(position), line, place, warnings));
    place.check();
    Optional<Clock> clock =
        time.exist() ? Optional.of(clock(stamps, List.copyOf(factors.values()))) : Optional.empty();
    List<double[]> asked = new ArrayList<>();
    columns.forEach(column -> asked.add(factors.get(positions.get(column))));
    return new Track(place.name(), line.length, clock, asked);
  }

  private Clock clock(Stamps stamps, List<double[]> columns) {
    Written written = stamps.finish(place, profile.dateOrder(), warnings);
    long[] wall = written.wall();
    long falls = IntStream.range(1, wall.length).filter(i -> wall[i] < wall[i - 1]).count();
    if (2 * falls > wall.length - 1 && written.dated()) {
      written = newestLast(written, columns);
    }
    return new ClockReader(written, place).read(profile.timeZone(), warnings);
  }

  /** Reverses a file that has its newest row first; the columns in place. */
  private static Written newestLast(Written written, List<double[]> columns) {
    int last = written.wall().length - 1;
    for (double[] column : columns) {
      double[] copy = column.clone();
      Arrays.setAll(column, i -> copy[last - i]);
    }
    return new Written(
        IntStream.rangeClosed(0, last).mapToLong(i -> written.wall()[last - i]).toArray(),
        IntStream.range(0, written.offset().length).map(i -> written.offset()[last - i]).toArray(),
        IntStream.rangeClosed(0, last).mapToLong(i -> written.line()[last - i]).toArray(),
        true);
  }

  private int named(String heading) {
    int[] found = positions().filter(i -> headings.get(i).equals(heading.strip())).toArray();
    if (found.length == 0) {
      String key = Column.key(heading);
      found = positions().filter(i -> Column.key(headings.get(i)).equals(key)).toArray();
    }
    if (found.length != 1) {
      throw new InputException(
          "%s has %s column %s; its columns of values are %s"
              .formatted(
                  place.name(),
                  found.length == 0 ? "no" : "more than one",
                  Faults.quote(heading),
                  list(candidates())));
    }
    return found[0];
  }

  private int only() {
    int[] found = candidates();
    if (found.length == 0) {
      throw new InputException(
          "%s has no column of values; its columns are %s"
              .formatted(place.name(), list(positions().toArray())));
    }
    if (found.length > 1) {
      throw new InputException(
          "%s has several columns of values: %s; choose one with --%s-profile FILE:COLUMN"
              .formatted(place.name(), list(found), role.word));
    }
    return found[0];
  }

  /** The columns that have a heading and no text, and do not tell the time. */
  private int[] candidates() {
    int[] others = positions().filter(i -> !time.uses(i) && !headings.get(i).isEmpty()).toArray();
    int[] numeric =
        Arrays.stream(others)
            .filter(i -> first.text(i).matches("(?i)\\P{L}.*|nan?|n/a|"))
            .toArray();
    return numeric.length > 0 ? numeric : others;
  }

  private IntStream positions() {
    return IntStream.range(0, headings.size());
  }

  private String heading(int position) {
    return Faults.quote(headings.get(position));
  }

  private String list(int[] positions) {
    return Names.some(Arrays.stream(positions).mapToObj(this::heading).toList(), HEADINGS_LISTED);
  }
}
