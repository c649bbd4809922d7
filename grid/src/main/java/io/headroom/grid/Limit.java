package io.headroom.grid;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A limit of the network that a dispatch reaches or breaks.
 *
 * @param kind what is limited
 * @param at the identifier of the bus, or of the branch for THERMAL and POWER
 * @param value what the power flow gives: p.u., MVA at 1 p.u., MW or Mvar
 * @param limit what is allowed, in the same unit
 * @param worthMw how much the objective would gain, to first order, from easing the limit by 0.01
 *     p.u., 1 MVA or 1 MW; empty where that is not known
 * @param phase the phase, such as {@code a}, or the two that a voltage lies between; empty in a
 *     balanced network
 */
public record Limit(
    Kind kind,
    String at,
    double value,
    double limit,
    OptionalDouble worthMw,
    Optional<String> phase) {
  /** A limit of a balanced network. */
  public Limit(Kind kind, String at, double value, double limit, OptionalDouble worthMw) {
    this(kind, at, value, limit, worthMw, Optional.empty());
  }

  /** What is limited. */
  public enum Kind {
    /** The top of a bus's voltage band. */
    VOLTAGE_MAX,
    /** The bottom of a bus's voltage band. */
    VOLTAGE_MIN,
    /** A branch's rating. */
    THERMAL,
    /** A branch's active power. */
    POWER,
    /** An end of the range of active power that the source at a bus may supply, in MW. */
    SOURCE_POWER,
    /** An end of the reactive range of the source or generator at a bus, in Mvar. */
    REACTIVE_POWER
  }
}
