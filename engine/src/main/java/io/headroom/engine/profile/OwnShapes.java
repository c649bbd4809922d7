package io.headroom.engine.profile;

import io.headroom.grid.Feeder;
import io.headroom.grid.Shape;
import io.headroom.grid.file.Faults;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * The profiles that come with a network. Those with times are read as a file's are. Those with a
 * step alone start on 1 January and repeat, as in OpenDSS.
 */
final class OwnShapes implements NamedProfiles {
  private record Use(String name, Role role) {}

  /** A shape that repeats, with the length of its rows. */
  record Cycle(FactorColumn column, double rowSeconds) {
    /** OpenDSS takes the point that is nearest to a step's end, and counts its points from 1. */
    int rowAt(long endSeconds) {
      return Math.floorMod((long) Math.rint(endSeconds / rowSeconds) - 1, column.byRow.length);
    }

    double seconds() {
      return rowSeconds * column.byRow.length;
    }
  }

  private final String feederName;

  /** It may be parsed at its first use. */
  private final List<Shape> all;

  private final Map<String, Optional<Shape>> found = new HashMap<>();
  private final Map<Use, FactorColumn> chosen = new LinkedHashMap<>();
  private final Map<List<String>, Track> tracks = new LinkedHashMap<>();
  private final List<Cycle> cycles = new ArrayList<>();

  OwnShapes(Feeder feeder, boolean followed) {
    feederName = feeder.name();
    all = followed ? feeder.shapes() : List.of();
  }

  @Override
  public String name() {
    return feederName;
  }

  @Override
  public Optional<FactorColumn> named(String name, Role role) {
    return find(name)
        .map(
            shape ->
                chosen.computeIfAbsent(
                    new Use(shape.name(), role), use -> new FactorColumn(use.name, role)));
  }

  boolean has(String name) {
    return find(name).or(() -> find(name + "_pload")).isPresent();
  }

  List<String> names() {
    return all.stream().map(Shape::name).toList();
  }

  /** Reads the shapes that were chosen. */
  void read(Optional<ZoneId> zone, Consumer<String> warnings) {
    String name = "the profiles of " + feederName;
    ProfileFaults place =
        new ProfileFaults(name, "network", row -> name + ", row " + row, new Faults(), warnings);
    for (FactorColumn column : chosen.values()) {
      Shape shape = find(column.heading).orElseThrow();
      column.byRow = factors(shape, column.role, place);
      if (shape.times().isEmpty() && shape.step().isPresent()) {
        cycles.add(new Cycle(column, shape.step().map(Duration::toNanos).orElseThrow() / 1e9));
      } else {
        tracks
            .computeIfAbsent(shape.times(), times -> track(shape, zone, place))
            .columns()
            .add(column);
      }
    }
    place.check();
  }

  List<Track> tracks() {
    return List.copyOf(tracks.values());
  }

  List<Cycle> cycles() {
    return cycles;
  }

  private Optional<Shape> find(String name) {
    return found.computeIfAbsent(
        name, unknown -> first(name::equals).or(() -> first(name::equalsIgnoreCase)));
  }

  private Optional<Shape> first(Predicate<String> named) {
    return all.stream().filter(shape -> named.test(shape.name())).findFirst();
  }

  /** A network's devices follow its shapes as they stand; a site cannot pass its capacity. */
  private static double[] factors(Shape shape, Role role, ProfileFaults place) {
    double[] values = shape.factors();
    for (int i = 0; i < Math.max(1, values.length); i++) {
      if (values.length == 0 || !Double.isFinite(values[i])) {
        throw place.fatal(i + 1, Faults.quote(shape.name()) + " has no value");
      }
    }
    long[] rows =
        role == Role.PV ? LongStream.rangeClosed(1, values.length).toArray() : new long[0];
    return role == Role.PV
        ? role.factors(values, OptionalDouble.of(1), shape.name(), rows, place)
        : values;
  }

  private static Track track(Shape shape, Optional<ZoneId> zone, ProfileFaults place) {
    Stamps stamps = new Stamps(place);
    int row = 0;
    for (String text : shape.times()) {
      Stamp stamp = Stamp.parse(text);
      row++;
      if (stamp == null) {
        throw place.fatal(row, Faults.quote(text) + " is no time such as 2024-06-30 13:15");
      }
      stamps.add(row, stamp);
    }
    Optional<Clock> clock = Optional.empty();
    if (row > 0) {
      Written written = stamps.finish(Optional.empty(), Optional.empty(), zone);
      if (written.reversed()) {
        throw place.fatal(2, "the times must rise");
      }
      clock = Optional.of(new ClockReader(written, false, place).read(Optional.empty(), zone));
    }
    return new Track(place, shape.factors().length, clock, new ArrayList<>(), true);
  }
}
