package io.headroom.engine.profile;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;

/**
 * The profiles that a user gives a schedule, and how to line them up.
 *
 * @param step how long a row lasts where no times show it
 * @param followsNetwork whether the network's own profiles are followed
 * @param networkZone the zone of their times
 */
public record Profiles(
    Optional<ProfileFile> pv,
    Optional<ProfileFile> load,
    Optional<ProfileFile> generation,
    Optional<Duration> step,
    Match match,
    boolean followsNetwork,
    Optional<ZoneId> networkZone) {

  /** Which rows of two profiles belong together. */
  public enum Match {
    TIME,
    ROWS,
    CALENDAR
  }
}
