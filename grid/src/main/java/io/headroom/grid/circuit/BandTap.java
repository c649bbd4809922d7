package io.headroom.grid.circuit;

/**
 * Moves a tap by one step at a time while a voltage is outside a band, as pandapower's discrete tap
 * controller. The transformer's only setting is the tap's number.
 *
 * @param id its name
 * @param block its transformer
 * @param at the voltage that it measures
 * @param lowestVolts the bottom of the band
 * @param highestVolts the top of the band
 * @param lowestTap the first tap's number
 * @param highestTap the last tap's number
 * @param raisesVoltage whether a higher tap raises the measured voltage
 */
public record BandTap(
    String id,
    int block,
    Across at,
    double lowestVolts,
    double highestVolts,
    int lowestTap,
    int highestTap,
    boolean raisesVoltage)
    implements Controller {
  @Override
  public int setting() {
    return 0;
  }
}
