package io.headroom.engine.profile;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the times of a profile into evenly spaced steps, through clock changes and gaps. */
final class ClockReader {
  private static final int HOUR = 3600;

  private final Written written;
  private final boolean ends;
  private final boolean typical;
  private final ProfileFaults place;
  private final long[] wall;
  private final long[] elapsed;
  private final Map<List<Long>, Boolean> clockChanges = new HashMap<>();

  /** A reader of times that are the ends of their steps, or else their starts. */
  ClockReader(Written written, boolean ends, ProfileFaults place) {
    this.written = written;
    this.ends = ends;
    this.place = place;
    wall = written.wall().clone();
    typical = written.dated() && TypicalYear.join(wall, ends, place);
    elapsed = wall.clone();
  }

  /**
   * The clock.
   *
   * @param stated the zone that the file gives for all its times
   * @param given the user's zone: that of the times, or the one to show them in where the file
   *     leaves no doubt about theirs
   */
  Clock read(Optional<StatedZone> stated, Optional<ZoneId> given) {
    boolean hasOffsets = written.offset().length > 0;
    boolean zoned = written.dated() && (hasOffsets || stated.isPresent() || given.isPresent());
    Optional<ZoneId> shown = given;
    if (zoned && hasOffsets) {
      Arrays.setAll(elapsed, i -> wall[i] - written.offset()[i]);
    } else if (zoned) {
      ZoneId zone = zone(stated, given);
      applyZone(zone);
      shown = given.or(() -> Optional.of(zone));
    } else if (written.dated()) {
      undoClockChanges();
    }
    place.check();
    long step = Written.usualStep(elapsed);
    // One row alone that ends its step is an hour's.
    long lag = ends ? (step > 0 ? step : HOUR) : 0;
    for (int i = 0; i < wall.length; i++) {
      elapsed[i] -= lag;
      wall[i] = zoned && shown.isPresent() ? wallIn(shown.get(), elapsed[i]) : wall[i] - lag;
    }
    Clock clock = new Clock(wall, elapsed, step, written.dated(), zoned, typical);
    checkSpacing(clock);
    return clock;
  }

  private ZoneId zone(Optional<StatedZone> stated, Optional<ZoneId> given) {
    if (stated.isEmpty() || (given.isPresent() && !stated.get().isCertain())) {
      return given.orElseThrow();
    }
    undoClockChanges();
    ZoneId zone = Arrays.equals(wall, elapsed) ? stated.get().steady() : stated.get().changing();
    String name = zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    if (!stated.get().isCertain()) {
      place.warn(
          "its times are taken to be in %s; if they are not, set `%s-time-zone`"
              .formatted(name, place.setting()));
    } else if (given.isEmpty() || !given.get().normalized().equals(zone.normalized())) {
      place.warn(
          "its times are in "
              + name
              + given.map(other -> ", and are shown in " + other).orElse(""));
    }
    return zone;
  }

  private static long wallIn(ZoneId zone, long utc) {
    return utc + zone.getRules().getOffset(Instant.ofEpochSecond(utc)).getTotalSeconds();
  }

  private void applyZone(ZoneId zone) {
    for (int i = 0; i < wall.length; i++) {
      // A step that ends as the clocks change may be stamped by either of them.
      List<ZoneOffset> offsets =
          new ArrayList<>(zone.getRules().getValidOffsets(Clock.local(wall[i] - (ends ? 1 : 0))));
      offsets.addAll(zone.getRules().getValidOffsets(Clock.local(wall[i])));
      if (offsets.isEmpty()) {
        place.fault(
            written.line()[i],
            "the clocks of %s skip %s; if the file keeps one time all year, give its offset as the zone, such as +01:00"
                .formatted(zone, Clock.local(wall[i])));
      }
      // In the hour that is repeated, the first pass comes first.
      for (ZoneOffset offset : offsets) {
        elapsed[i] = wall[i] - offset.getTotalSeconds();
        if (i == 0 || elapsed[i] > elapsed[i - 1]) {
          break;
        }
      }
    }
  }

  private void undoClockChanges() {
    long step = Written.usualStep(wall);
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
    long at = Clock.seconds(next.getDateTimeBefore());
    return at >= time && at <= time + step;
  }

  private void checkSpacing(Clock clock) {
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
      place.warn(
          "rows are missing for %s in all, first after %s; that time is left out, with its energy"
              .formatted(Clock.length(missing), clock.label(firstGap)));
    }
  }
}
