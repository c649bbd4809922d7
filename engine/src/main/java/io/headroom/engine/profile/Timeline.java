package io.headroom.engine.profile;

import io.headroom.engine.profile.OwnShapes.Cycle;
import io.headroom.engine.profile.Pairing.Side;
import io.headroom.engine.profile.Profiles.Match;
import io.headroom.grid.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Lines up all profiles, one after another, and gives each column its row for each step. */
final class Timeline {
  private static final long MOST_STEPS = 1_000_000;

  private final Match match;
  private final Consumer<String> warnings;
  private final Track first;
  private final long usualStep;

  /** The steps so far, and the rows that each track so far has in them. */
  private Clock clock;

  private final List<int[]> rows = new ArrayList<>();

  private Timeline(Track first, long usualStep, Match match, Consumer<String> warnings) {
    this.first = first;
    this.usualStep = usualStep;
    this.match = match;
    this.warnings = warnings;
    clock = first.clock(usualStep);
    rows.add(IntStream.range(0, clock.rows()).toArray());
  }

  /** The steps' times. The tracks decide them, and shapes that repeat only where there is none. */
  static Clock of(
      List<Track> tracks, List<Cycle> cycles, Profiles profiles, Consumer<String> warnings) {
    Optional<Long> given = profiles.step().map(Duration::toSeconds);
    Clock clock =
        tracks.isEmpty()
            ? ofCycles(cycles, given)
            : ofTracks(tracks, cycles, given, profiles.match(), warnings);
    long newYear = clock.dated() ? Stamp.midnight(Clock.local(clock.wall()[0]).getYear(), 1, 1) : 0;
    for (Cycle cycle : cycles) {
      cycle.column().rowOfStep = step -> cycle.rowAt(clock.wall()[step] + clock.step() - newYear);
      if (cycle.rowSeconds() < clock.step()) {
        warnings.accept(
            "the network's shapes have shorter rows than the steps of %s; each step takes their value at its end"
                .formatted(Clock.length(clock.step())));
      }
    }
    if (!cycles.isEmpty() && clock.zoned()) {
      warnings.accept(
          "the network's shapes have no time zone, and follow the clock of steps such as %s; `pv-time-zone` sets that"
              .formatted(clock.label(0)));
    }
    return clock;
  }

  private static Clock ofCycles(List<Cycle> cycles, Optional<Long> given) {
    long step = given.orElseGet(() -> shortestRow(cycles));
    double count = Math.ceil(cycles.stream().mapToDouble(Cycle::seconds).max().orElse(1) / step);
    if (count > MOST_STEPS) {
      throw new InputException(
          "the network's shapes make %.0f steps of %s; set a longer `step`"
              .formatted(count, Clock.length(step)));
    }
    return Clock.counting((int) count, step);
  }

  private static long shortestRow(List<Cycle> cycles) {
    return cycles.stream().mapToLong(c -> Math.max(1, Math.round(c.rowSeconds()))).min().orElse(0);
  }

  private static Clock ofTracks(
      List<Track> tracks,
      List<Cycle> cycles,
      Optional<Long> given,
      Match match,
      Consumer<String> warnings) {
    long longest = tracks.stream().mapToLong(Track::step).max().orElse(0);
    long shortest = tracks.stream().mapToLong(Track::step).min().orElse(0);
    long usual = given.orElse(longest);
    if (usual == 0) {
      throw new InputException(
          tracks.get(0).name()
              + " has no times that show how long a row lasts; give `step`, such as "
              + (cycles.isEmpty() ? "15min" : Clock.length(shortestRow(cycles)).replace(" ", "")));
    }
    boolean splits = !cycles.isEmpty() && shortest % usual == 0;
    if (shortest > 0 && given.isPresent() && shortest != usual && !splits) {
      throw new InputException(
          "`step` is %s, but the profiles' own times give steps of %s; leave it out"
              .formatted(Clock.length(usual), Clock.length(shortest)));
    }
    Timeline line = new Timeline(tracks.get(0), usual, match, warnings);
    tracks.stream().skip(1).forEach(line::add);
    int parts = cycles.isEmpty() ? 1 : line.partsFor(given.orElseGet(() -> shortestRow(cycles)));
    for (int i = 0; i < tracks.size(); i++) {
      int[] row = line.rows.get(i);
      tracks.get(i).columns().forEach(column -> column.rowOfStep = step -> row[step / parts]);
    }
    if (parts > 1 && given.isEmpty()) {
      warnings.accept(
          "the steps are as short as the rows of the network's shapes; for longer ones, set `step` to "
              + Clock.length(line.clock.step()).replace(" ", ""));
    }
    return line.clock.split(parts);
  }

  /** Into how many steps of this length each row is split; 1 where they do not fit. */
  private int partsFor(long seconds) {
    long parts = clock.step() / seconds;
    return clock.step() % seconds == 0 && parts * clock.rows() <= MOST_STEPS ? (int) parts : 1;
  }

  private void add(Track track) {
    Clock other = track.clock(usualStep);
    boolean byRows = match == Match.ROWS && (!track.own() || other.rows() == clock.rows());
    if (byRows || clock.dated() != other.dated()) {
      requireSameRows(track, other);
      join(Pairing.byRows(clock.dated() || !other.dated() ? clock : other));
      return;
    }
    boolean apart = clock.dated() && !clock.overlaps(other);
    boolean movesOther =
        other.typical() || (apart && track.own()) || (match == Match.CALENDAR && rows.size() > 1);
    boolean movesOwn =
        !movesOther && clock.dated() && (clock.typical() || (match == Match.CALENDAR && apart));
    int[] otherRow = IntStream.range(0, other.rows()).toArray();
    if (movesOwn) {
      TypicalYear.Laid laid = lay(first, clock, other);
      clock = laid.clock();
      rows.replaceAll(row -> pick(row, laid.row()));
    } else if (movesOther && clock.dated()) {
      TypicalYear.Laid laid = lay(track, other, clock);
      other = laid.clock();
      otherRow = laid.row();
    }
    Pairing pairing =
        Pairing.byTime(
            new Side(first.place(), clock, !movesOwn),
            new Side(track.place(), other, !movesOther && !track.own()),
            warnings);
    join(new Pairing(pairing.clock(), pairing.firstRow(), pick(otherRow, pairing.secondRow())));
  }

  private static TypicalYear.Laid lay(Track track, Clock own, Clock onto) {
    TypicalYear.Laid laid = TypicalYear.over(own, onto);
    if (laid.row().length == 0) {
      throw new InputException(
          "%s runs from %s, and has none of the dates from %s; `align` rows pairs the profiles row by row"
              .formatted(track.name(), own.span(), onto.span()));
    }
    if (!own.typical()) {
      track.place().warn("its days stand for the same dates from " + onto.span());
    }
    return laid;
  }

  private void join(Pairing pairing) {
    clock = pairing.clock();
    rows.replaceAll(row -> pick(row, pairing.firstRow()));
    rows.add(pairing.secondRow());
  }

  private void requireSameRows(Track track, Clock other) {
    if (clock.rows() != other.rows() || clock.step() != other.step()) {
      throw new InputException(
          "%s has %d rows of %s and %s has %d of %s, so they cannot be paired row by row%s%s"
              .formatted(
                  first.name(),
                  clock.rows(),
                  Clock.length(clock.step()),
                  track.name(),
                  other.rows(),
                  Clock.length(other.step()),
                  match == Match.ROWS ? "" : ", and only one of them has dates",
                  track.own() ? "; `network-profiles` off leaves the network's own out" : ""));
    }
    boolean timed = first.clock().isPresent() && track.clock().isPresent();
    if (match != Match.ROWS && timed && (clock.wall()[0] - other.wall()[0]) % Stamp.DAY != 0) {
      throw new InputException(
          "%s starts at %s and %s at %s; `align` rows pairs them row by row all the same"
              .formatted(first.name(), clock.label(0), track.name(), other.label(0)));
    }
  }

  private static int[] pick(int[] values, int[] positions) {
    return Arrays.stream(positions).map(position -> values[position]).toArray();
  }
}
