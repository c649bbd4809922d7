package io.headroom.grid;

/**
 * A generator that holds its bus's voltage with reactive power. Its active power is part of the
 * bus's fixed generation. As in MATPOWER's and pandapower's default power flows, the reactive range
 * does not release the voltage; it is a limit, which a dispatch must keep.
 *
 * @param bus the bus's position in the feeder's list
 * @param vmPu the voltage magnitude that it holds
 * @param minMvar the lower end of its reactive range, or minus infinity
 * @param maxMvar the upper end of its reactive range, or infinity
 */
public record Regulator(int bus, double vmPu, double minMvar, double maxMvar) {}
