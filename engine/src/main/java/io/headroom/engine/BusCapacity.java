package io.headroom.engine;

import io.headroom.engine.map.Reach;
import io.headroom.engine.map.Stop;
import java.util.Optional;

/**
 * What one bus can take on its own. The constructor is not part of the API.
 *
 * @param bus its identifier
 * @param capacityMw the active power at which the first limit is reached; infinity if none ever is
 * @param qMvar the reactive power fed in at that point; negative where it is absorbed
 * @param limit what stops more
 * @param limitAt the bus or branch where; empty for a bus with no limit
 * @param atBranch true where {@code limitAt} names a branch
 */
public record BusCapacity(
    String bus,
    double capacityMw,
    double qMvar,
    Criterion limit,
    Optional<String> limitAt,
    boolean atBranch) {

  /** What stops a bus from taking more. */
  public enum Criterion {
    /** A bus reaches the top or the bottom of its band. */
    VOLTAGE,
    /** A branch reaches its rating or its power limit. */
    THERMAL,
    /** A bus's voltage has moved as far as allowed. */
    VOLTAGE_CHANGE,
    /** The source sends as much upstream as allowed. */
    REVERSE_FLOW,
    /** The power flow has no solution beyond this power. */
    COLLAPSE,
    /** More would worsen a limit that is broken already. */
    EXISTING_VIOLATION,
    /** Nothing does, as at a bus that an unrated switch joins to the source. */
    NONE
  }

  static BusCapacity of(String bus, Reach reach) {
    Stop stop = reach.stop();
    return new BusCapacity(
        bus,
        stop.mw(),
        reach.qMvar(),
        Criterion.valueOf(stop.reason().name()),
        Optional.of(stop.at()).filter(at -> stop.reason() != Stop.Reason.NONE),
        stop.atBranch());
  }
}
