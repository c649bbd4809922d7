package io.headroom.grid;

import java.util.Optional;

/**
 * One bus in a power flow.
 *
 * @param bus its identifier
 * @param vmPu the voltage magnitude
 * @param vaDegree the voltage angle
 * @param vminPu the bottom of its band; 0 where it has none, as at a source
 * @param vmaxPu the top of its band; infinity where it has none
 * @param upstream the next bus toward the source; empty at a source
 * @param distancePu the impedance magnitudes on the way from the source, added up
 */
public record BusFlow(
    String bus,
    double vmPu,
    double vaDegree,
    double vminPu,
    double vmaxPu,
    Optional<String> upstream,
    double distancePu) {}
