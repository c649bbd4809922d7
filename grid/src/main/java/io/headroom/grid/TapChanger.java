package io.headroom.grid;

import java.util.List;

/**
 * A controller that moves a balanced transformer's tap to keep a bus's voltage within a band.
 *
 * @param id what results call it
 * @param bus the position, in the feeder's list, of the bus that it measures
 * @param lowestTap the number of the first of {@code byTap}
 * @param tap the number of the tap that the input sets
 * @param raisesVoltage whether a higher tap raises the measured voltage
 * @param byTap the transformer at each tap, under the identifier that the feeder has for it
 */
public record TapChanger(
    String id,
    int bus,
    double vminPu,
    double vmaxPu,
    int lowestTap,
    int tap,
    boolean raisesVoltage,
    List<Branch> byTap) {}
