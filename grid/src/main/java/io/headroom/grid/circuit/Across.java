package io.headroom.grid.circuit;

/**
 * Two nodes of one bus, whose voltage is that of the first less that of the second.
 *
 * @param bus the bus's position in the feeder's list
 * @param plus the first node's number
 * @param minus the second node's number; 0 is ground
 */
public record Across(int bus, int plus, int minus) {}
