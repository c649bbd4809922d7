package io.headroom.engine.profile;

import io.headroom.engine.profile.Stamps.Written;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Turns the times of a profile into evenly spaced steps, through clock changes and gaps. */
final class ClockReader {
  private static final int HOUR = 3600;

  private final Written written;
  private final Place place;
  private final long[] wall;
  private final long[] elapsed;
  private final Map<List<Long>, Boolean> clockChanges = new HashMap<>();

  ClockReader(Written written, Place place) {
    this.written = written;
    this.place = place;
    wall = written.wall().clone();
    elapsed = wall.clone();
  }

  Clock read(Optional<ZoneId> zone, Consumer<String> warnings) {
    boolean stated = written.offset().length > 0;
    boolean zoned = written.dated() && (stated || zone.isPresent());
    if (zoned && stated) {
      applyOffsets(zone);
    } else if (zoned) {
      applyZone(zone.orElseThrow());
    } else if (written.dated()) {
      undoClockChanges();
    }
    place.check();
    Clock clock = new Clock(wall, elapsed, usualStep(elapsed), written.dated(), zoned);
    checkSpacing(clock, warnings);
    return clock;
  }

  private void applyOffsets(Optional<ZoneId> shown) {
    for (int i = 0; i < wall.length; i++) {
      elapsed[i] -= written.offset()[i];
      if (shown.isPresent()) {
        ZoneOffset offset = shown.get().getRules().getOffset(Instant.ofEpochSecond(elapsed[i]));
        wall[i] = elapsed[i] + offset.getTotalSeconds();
      }
    }
  }

  private void applyZone(ZoneId zone) {
    for (int i = 0; i < wall.length; i++) {
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(Clock.local(wall[i]));
      if (offsets.isEmpty()) {
        place.fault(
            written.line()[i],
            "the clocks of %s skip %s; if the file keeps one time all year, give its offset as the zone, such as +01:00"
                .formatted(zone, Clock.local(wall[i])));
        continue;
      }
      // In the hour that is repeated, the first pass comes first.
      elapsed[i] = wall[i] - offsets.get(0).getTotalSeconds();
      if (i > 0 && elapsed[i] <= elapsed[i - 1]) {
        elapsed[i] = wall[i] - offsets.get(offsets.size() - 1).getTotalSeconds();
      }
    }
  }

  private void undoClockChanges() {
    long step = usualStep(wall);
    long shift = 0;
    for (int i = 1; i < wall.length; i++) {
      long jump = wall[i] - wall[i - 1] - step;
      if (Math.abs(jump) == HOUR && isClockChange(wall[i - 1], step, jump)) {
        shift += jump;
      }
      elapsed[i] = wall[i] - shift;
    }
  }

  /** Whether any time zone moves its clocks by this jump within a step of this time. */
  private boolean isClockChange(long time, long step, long jump) {
    // Clocks change between 22:00 and 04:00, which spares a file full of gaps the search.
    if (step <= HOUR && Math.floorMod(time + 3 * HOUR, Stamp.DAY) > 7 * HOUR) {
      return false;
    }
    return clockChanges.computeIfAbsent(
        List.of(time, jump),
        key ->
            ZoneId.getAvailableZoneIds().stream()
                .anyMatch(id -> changes(ZoneId.of(id).getRules(), time, step, jump)));
  }

  private static boolean changes(ZoneRules rules, long time, long step, long jump) {
    ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(time - Stamp.DAY));
    if (next == null || next.getDuration().toSeconds() != jump) {
      return false;
    }
    long at = next.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
    return at >= time && at <= time + step;
  }

  private void checkSpacing(Clock clock, Consumer<String> warnings) {
    long missing = 0;
    int firstGap = 0;
    for (int i = 1; i < wall.length; i++) {
      long apart = elapsed[i] - elapsed[i - 1];
      if (apart <= 0) {
        place.fault(
            written.line()[i],
            "%s %s, and no clock change explains it; each time must come once, in order"
                .formatted(
                    clock.label(i), apart == 0 ? "is repeated" : "follows " + clock.label(i - 1)));
      } else if (apart % clock.step() != 0) {
        place.fault(
            written.line()[i],
            "%s is %s after the row before, but the file's step is %s"
                .formatted(clock.label(i), Clock.length(apart), Clock.length(clock.step())));
      } else if (apart > clock.step()) {
        firstGap = missing == 0 ? i - 1 : firstGap;
        missing += apart - clock.step();
      }
    }
    place.check();
    if (missing > 0) {
      warnings.accept(
          "%s: rows are missing for %s in all, first after %s; that time is left out, with its energy"
              .formatted(place.name(), Clock.length(missing), clock.label(firstGap)));
    }
  }

  /** The most common rise from one time to the next; of equally common ones, the shortest. */
  private static long usualStep(long[] times) {
    Map<Long, Integer> counts = new TreeMap<>();
    for (int i = 1; i < times.length; i++) {
      if (times[i] > times[i - 1]) {
        counts.merge(times[i] - times[i - 1], 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
        .map(Map.Entry::getKey)
        .orElse(0L);
  }
}
