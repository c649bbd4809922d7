package io.headroom.engine.map;

import java.util.Optional;

/**
 * Where a search ends.
 *
 * @param mw the active power, fed in or drawn; infinity where nothing stops it
 * @param at the bus or branch that stops it; empty where nothing does
 * @param phase the phase there, in an unbalanced network
 */
public record Stop(double mw, Reason reason, String at, boolean atBranch, Optional<String> phase) {
  /** What stops more. Results show each as the public criterion of the same name. */
  public enum Reason {
    VOLTAGE,
    THERMAL,
    VOLTAGE_CHANGE,
    REVERSE_FLOW,
    COLLAPSE,
    EXISTING_VIOLATION,
    NONE,
    SUPPLY_RANGE
  }
}
