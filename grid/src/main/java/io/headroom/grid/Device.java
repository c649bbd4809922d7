package io.headroom.grid;

import java.util.Optional;

/**
 * One load, generator or storage unit. Its power is part of its bus's totals: a load's of the load,
 * and any other's of the generation.
 *
 * @param id what messages call it, such as {@code load 3}
 * @param bus the bus's position in the feeder's list
 * @param pMw what a load consumes, or another device feeds in, at nominal voltage
 * @param qMvar the reactive power likewise
 * @param profile the name of the profile that it follows in a schedule
 * @param zip how its power follows the voltage, in a balanced feeder; any kind may have shares
 */
public record Device(
    String id, Kind kind, int bus, double pMw, double qMvar, Optional<String> profile, Zip zip) {
  /** The same device with another dependence on the voltage. */
  public Device withZip(Zip shares) {
    return new Device(id, kind, bus, pMw, qMvar, profile, shares);
  }

  /** What a device is. */
  public enum Kind {
    /** Consumption, which a study's load scale multiplies. */
    LOAD,
    /** Generation that the input marks as solar. */
    PV,
    /** Any other generation. */
    GENERATOR,
    /** A battery at its set power, which is negative while it charges. */
    STORAGE
  }

  /** The shares of the active and reactive power that are a constant impedance or current. */
  public record Zip(double impedanceP, double currentP, double impedanceQ, double currentQ) {
    /** The same power at any voltage. */
    public static final Zip CONSTANT_POWER = new Zip(0, 0, 0, 0);
  }
}
