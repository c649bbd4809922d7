package io.headroom.grid.circuit;

import java.util.List;

/**
 * The reactive power with which a generator holds the mean of its phases' voltage magnitudes, in
 * equal shares. Its active power is in ports of its own.
 *
 * @param id its name
 * @param phases where it is connected
 * @param volts the mean that it holds
 * @param minVars the least that it supplies in all, or minus infinity
 * @param maxVars the most that it supplies in all, or infinity
 * @param releases whether it lets the voltage go at the ends of that range; otherwise a result that
 *     leaves the range carries a warning
 */
public record VoltageHolder(
    String id,
    List<Across> phases,
    double volts,
    double minVars,
    double maxVars,
    boolean releases) {
  /** Copies the list. */
  public VoltageHolder {
    phases = List.copyOf(phases);
  }
}
