package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Buses;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.script.Value;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** An element whose second terminal is ground at its first bus, unless another is given. */
abstract class Grounded extends Element {
  /** A delta has one terminal only. */
  boolean delta;

  private boolean secondGiven;

  Grounded(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "conn" -> delta = value.isDelta();
      case "bus1" -> {
        // A later first bus grounds the second again, if that was at the same bus.
        secondGiven &= !Buses.name(bus(0)).equals(Buses.name(bus(1)));
        super.set(property, value);
      }
      default -> {
        secondGiven |= property.equals("bus2");
        super.set(property, value);
      }
    }
  }

  @Override
  public int terminals() {
    return delta ? 1 : 2;
  }

  final List<Terminal> terminals(Assembly assembly) {
    Terminal first = assembly.terminal(this, 0, delta ? deltaConductors() : phases);
    if (delta) {
      return List.of(first);
    }
    return List.of(
        first,
        secondGiven
            ? assembly.terminal(this, 1, phases)
            : new Terminal(first.bus(), Collections.nCopies(phases, 0)));
  }

  /** Adds an admittance over all conductors, or an impedance between the terminals. */
  final void add(
      Assembly assembly,
      ComplexMatrix siemens,
      Optional<Block.Series> series,
      Optional<Block.Adjustment> adjustment) {
    List<Terminal> ends = terminals(assembly);
    boolean shunt = ends.get(0).bus() == ends.get(ends.size() - 1).bus();
    Block.Kind kind = shunt && !groundsAtNoLoad(assembly) ? Block.Kind.SHUNT : Block.Kind.SERIES;
    List<Double> amps = shunt ? List.of() : List.of(Double.POSITIVE_INFINITY);
    assembly.add(this, new Block(id(), kind, ends, phases, amps, siemens, series, adjustment));
  }

  /** Whether it is a shunt that the search for voltage bases sees. */
  boolean groundsAtNoLoad(Assembly assembly) {
    return false;
  }
}
