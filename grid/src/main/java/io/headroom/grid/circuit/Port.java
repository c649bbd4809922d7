package io.headroom.grid.circuit;

/**
 * One phase of a load or a generator. At v, its voltage over the nominal one, it draws the watts
 * and vars times the curve's factors.
 *
 * @param at where it is connected
 * @param nominalVolts the voltage across it at which v is 1
 * @param watts negative for generation
 * @param vars negative where it supplies them
 * @param curve how the power depends on v
 * @param device its position in the feeder's devices, whose profile it follows; -1 to follow none
 * @param scaled whether a study's load scale multiplies it
 */
public record Port(
    Across at,
    double nominalVolts,
    double watts,
    double vars,
    Curve curve,
    int device,
    boolean scaled) {
  /** In place of a device: follows the factor on all loads. */
  public static final int ANY_LOAD = -2;

  /** In place of a device: follows the factor on all existing generation. */
  public static final int ANY_GENERATOR = -3;
}
