package io.headroom.grid.circuit.model;

import io.headroom.grid.Limit;
import io.headroom.grid.model.OperatingPoint;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One quantity that a study limits.
 *
 * @param kind what it is; VOLTAGE_MAX stands for both ends of a band
 * @param at the identifier of its bus or branch
 * @param phase its phase or pair of phases; empty in a balanced network, and for a power
 * @param bus the position of its bus, or of its branch's end that is farther from the source
 * @param unit a {@link Limit}'s value over the gauge's
 * @param lower the least that the study allows, or minus infinity
 * @param upper the most, or infinity
 */
public record Gauge(
    Limit.Kind kind, String at, String phase, int bus, double unit, double lower, double upper) {

  /** How far a value may be beyond this bound and still count as kept. */
  public double tolerance(double bound) {
    return switch (kind) {
      case VOLTAGE_MAX, VOLTAGE_MIN -> OperatingPoint.VOLTAGE_TOLERANCE_PU;
      case THERMAL, POWER -> OperatingPoint.LOADING_TOLERANCE * Math.abs(bound);
      case SOURCE_POWER, REACTIVE_POWER ->
          OperatingPoint.LOADING_TOLERANCE * Math.max(1, Math.abs(bound));
    };
  }

  /** The kind of the limit at one of its ends. */
  public Limit.Kind kind(boolean top) {
    return kind == Limit.Kind.VOLTAGE_MAX && !top ? Limit.Kind.VOLTAGE_MIN : kind;
  }

  /** One of its ends in the user's terms. A branch's power counts the same in either direction. */
  public Limit limit(boolean top, double value, double bound, OptionalDouble worthMw) {
    double factor = kind == Limit.Kind.POWER && !top ? -unit : unit;
    return new Limit(
        kind(top),
        at,
        factor * value,
        factor * bound,
        worthMw,
        Optional.of(phase).filter(p -> !p.isEmpty()));
  }
}
