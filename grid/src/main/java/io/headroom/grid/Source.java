package io.headroom.grid;

/**
 * A bus whose voltage the upstream grid fixes.
 *
 * @param bus the bus's position in the feeder's list
 * @param vmPu the voltage magnitude
 * @param vaDegree the voltage angle
 */
public record Source(int bus, double vmPu, double vaDegree) {}
