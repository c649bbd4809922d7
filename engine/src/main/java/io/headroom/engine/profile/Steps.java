package io.headroom.engine.profile;

import io.headroom.engine.Profile;
import io.headroom.engine.Schedule.Alignment;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The steps of a schedule, from 0: when each starts, its load, and each site's share of sun. */
public final class Steps {
  private final List<String> warnings = new ArrayList<>();
  private final Track pv;
  private final Optional<Track> load;
  private final Pairing pairing;

  private Steps(
      List<Site> sites,
      Profile pvProfile,
      Optional<Profile> loadProfile,
      Optional<Duration> step,
      Alignment alignment) {
    pv =
        TrackReader.read(
            pvProfile, Role.PV, sites.stream().map(Site::profile).toList(), warnings::add);
    load =
        loadProfile.map(
            profile ->
                TrackReader.read(profile, Role.LOAD, List.of(Optional.empty()), warnings::add));
    pairing = pair(step.map(Duration::toSeconds), alignment);
  }

  /** Reads both profiles, and refuses them where they do not line up. */
  public static Steps read(
      List<Site> sites,
      Profile pv,
      Optional<Profile> load,
      Optional<Duration> step,
      Alignment alignment) {
    return new Steps(sites, pv, load, step, alignment);
  }

  public int count() {
    return pairing.clockRow().length;
  }

  /** How long each step lasts. */
  public long seconds() {
    return pairing.clock().step();
  }

  /** What the clock shows at a step's start, in seconds since some midnight. */
  public long wallSeconds(int step) {
    return pairing.clock().wall()[pairing.clockRow()[step]];
  }

  /** A step's start, for the user. */
  public String time(int step) {
    return pairing.clock().label(pairing.clockRow()[step]);
  }

  /** The day of a time on the clock, for the user. */
  public String day(long wallSeconds) {
    return pairing.clock().day(wallSeconds);
  }

  public double loadFactor(int step) {
    return load.isEmpty() ? 1 : load.get().factors().get(0)[pairing.loadRow()[step]];
  }

  /** The share of its capacity that a site has available. */
  public double share(int site, int step) {
    return pv.factors().get(site)[pairing.pvRow()[step]];
  }

  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  private Pairing pair(Optional<Long> given, Alignment alignment) {
    Track other = load.orElse(pv);
    long usual = given.orElse(Math.max(ownStep(pv), ownStep(other)));
    if (usual == 0) {
      throw new InputException(
          pv.name() + " has no times that show how long a row lasts; give --step, such as 15min");
    }
    if (ownStep(pv) > 0 && ownStep(other) > 0 && given.isPresent()) {
      requireStep(Math.min(ownStep(pv), ownStep(other)), usual);
    }
    Clock pvClock = clock(pv, usual);
    Clock loadClock = clock(other, usual);
    if (load.isEmpty()) {
      return Pairing.byRows(pvClock);
    }
    if (alignment == Alignment.TIME && pvClock.dated() == loadClock.dated()) {
      return Pairing.byTime(pv.name(), pvClock, other.name(), loadClock, warnings::add);
    }
    if (pv.rows() != other.rows() || pvClock.step() != loadClock.step()) {
      throw new InputException(
          "%s has %d rows of %s and %s has %d of %s, so they cannot be paired row by row%s"
              .formatted(
                  pv.name(),
                  pv.rows(),
                  Clock.length(pvClock.step()),
                  other.name(),
                  other.rows(),
                  Clock.length(loadClock.step()),
                  alignment == Alignment.TIME ? ", and only one of them has dates" : ""));
    }
    if (alignment == Alignment.TIME) {
      requireSameTimeOfDay(other, pvClock, loadClock);
    }
    return Pairing.byRows(pvClock.dated() || !loadClock.dated() ? pvClock : loadClock);
  }

  private void requireStep(long own, long given) {
    if (own != given) {
      throw new InputException(
          "--step is %s, but the profiles' own times give steps of %s; leave it out"
              .formatted(Clock.length(given), Clock.length(own)));
    }
  }

  private void requireSameTimeOfDay(Track other, Clock pvClock, Clock loadClock) {
    if (pv.clock().isPresent()
        && other.clock().isPresent()
        && (pvClock.wall()[0] - loadClock.wall()[0]) % Stamp.DAY != 0) {
      throw new InputException(
          "%s starts at %s and %s at %s; --align rows pairs them row by row all the same"
              .formatted(pv.name(), pvClock.label(0), other.name(), loadClock.label(0)));
    }
  }

  private static long ownStep(Track track) {
    return track.clock().map(Clock::step).orElse(0L);
  }

  private static Clock clock(Track track, long step) {
    return track
        .clock()
        .map(clock -> clock.step() > 0 ? clock : clock.withStep(step))
        .orElseGet(() -> Clock.counting(track.rows(), step));
  }
}
