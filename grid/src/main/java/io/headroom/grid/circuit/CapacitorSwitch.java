package io.headroom.grid.circuit;

import java.util.List;
import java.util.Optional;

/**
 * Switches a capacitor's steps, as OpenDSS's CapControl. The capacitor's only setting is the number
 * of steps in service.
 *
 * @param id its name
 * @param block its capacitor
 * @param steps how many steps that has
 * @param sensor what it measures
 * @param on the reading beyond which it adds a step: below for voltage and power factor, else above
 * @param off the reading beyond which it takes one away
 * @param leastVars by power factor, it closes only where more reactive power than this flows
 * @param stepVars by power factor, a further step needs more than half of this to flow
 * @param delays how long it waits
 * @param guard a voltage band that goes before the reading
 */
public record CapacitorSwitch(
    String id,
    int block,
    int steps,
    Sensor sensor,
    double on,
    double off,
    double leastVars,
    double stepVars,
    Delays delays,
    Optional<Guard> guard)
    implements Controller {

  /** What is read. */
  public enum Quantity {
    /** Volts behind the PT. */
    VOLTAGE,
    /** Amperes behind the CT. */
    CURRENT,
    /** Kilovars into the terminal. */
    KVAR,
    /** The power factor where it lags, and 2 less it where it leads. */
    POWER_FACTOR,
    /** The hour of the day, which is 0 in a snapshot. */
    TIME
  }

  /**
   * The instruments.
   *
   * @param quantity what is read
   * @param block the position of the block that is watched
   * @param terminal its terminal
   * @param voltages what the PT can be across, one for each phase
   * @param phase a position among the phases, or {@link #HIGHEST}, {@link #LOWEST} or {@link #MEAN}
   * @param ratio the PT's ratio for a voltage, and the CT's for a current
   */
  public record Sensor(
      Quantity quantity, int block, int terminal, List<Across> voltages, int phase, double ratio) {}

  /** The waits before closing and opening, and after opening before it may close again. */
  public record Delays(double onSeconds, double offSeconds, double deadSeconds) {}

  /** Closes below the lowest voltage and opens above the highest, both behind the PT. */
  public record Guard(
      List<Across> voltages, int phase, double ptRatio, double lowestVolts, double highestVolts) {}

  @Override
  public int setting() {
    return 0;
  }
}
