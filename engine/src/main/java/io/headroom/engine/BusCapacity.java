package io.headroom.engine;

import io.headroom.engine.map.Reach;
import io.headroom.engine.map.Stop;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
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
 * @param limitPhase the phase there, in an unbalanced network
 * @param loadScale the load case in which the bus takes least
 * @param byLimitMw where asked for, the capacity under each kind of limit that is set, alone; that
 *     of collapse where the limit is never reached
 */
public record BusCapacity(
    String bus,
    double capacityMw,
    double qMvar,
    Criterion limit,
    Optional<String> limitAt,
    boolean atBranch,
    Optional<String> limitPhase,
    double loadScale,
    Map<Criterion, Double> byLimitMw) {

  /** A bus of a balanced network at its given load. */
  public BusCapacity(
      String bus,
      double capacityMw,
      double qMvar,
      Criterion limit,
      Optional<String> limitAt,
      boolean atBranch) {
    this(bus, capacityMw, qMvar, limit, limitAt, atBranch, Optional.empty(), 1, Map.of());
  }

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
    NONE,
    /** A source, or for a request a generator too, reaches an end of its power range. */
    SUPPLY_RANGE;

    static Criterion of(Stop.Reason reason) {
      return valueOf(reason.name());
    }
  }

  static BusCapacity of(
      String bus, Reach reach, double loadScale, Map<Criterion, Double> byLimitMw) {
    Stop stop = reach.stop();
    return new BusCapacity(
        bus,
        stop.mw(),
        reach.qMvar(),
        Criterion.of(stop.reason()),
        Optional.of(stop.at()).filter(at -> stop.reason() != Stop.Reason.NONE),
        stop.atBranch(),
        stop.phase(),
        loadScale,
        byLimitMw);
  }

  /** Of this and the same bus in another load case, the one with less room, by each limit too. */
  BusCapacity orWorse(BusCapacity other) {
    Map<Criterion, Double> least = new EnumMap<>(Criterion.class);
    least.putAll(byLimitMw);
    other.byLimitMw.forEach((criterion, mw) -> least.merge(criterion, mw, Math::min));
    BusCapacity worse = other.capacityMw < capacityMw ? other : this;
    return new BusCapacity(
        bus,
        worse.capacityMw,
        worse.qMvar,
        worse.limit,
        worse.limitAt,
        worse.atBranch,
        worse.limitPhase,
        worse.loadScale,
        Collections.unmodifiableMap(least));
  }
}
