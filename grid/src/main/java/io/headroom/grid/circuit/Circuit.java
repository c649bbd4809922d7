package io.headroom.grid.circuit;

import io.headroom.grid.Feeder;
import java.util.List;

/**
 * A network by its conductors, in volts, amperes and siemens. It may hold parts with no supply.
 *
 * @param baseVolts each bus's voltage base to ground, in the order of the feeder's buses; 0 where
 *     it is not known yet
 * @param blocks the lines, transformers, capacitors and reactors
 * @param ports the loads and the existing generation
 * @param sources the upstream grids
 * @param currentSources the fixed currents
 * @param holders the generators that hold a voltage
 * @param controllers the regulators and capacitor controls
 */
public record Circuit(
    List<Double> baseVolts,
    List<Block> blocks,
    List<Port> ports,
    List<VoltageSource> sources,
    List<CurrentSource> currentSources,
    List<VoltageHolder> holders,
    List<Controller> controllers)
    implements Feeder.Circuit {

  /** Copies the lists. */
  public Circuit {
    baseVolts = List.copyOf(baseVolts);
    blocks = List.copyOf(blocks);
    ports = List.copyOf(ports);
    sources = List.copyOf(sources);
    currentSources = List.copyOf(currentSources);
    holders = List.copyOf(holders);
    controllers = List.copyOf(controllers);
  }
}
