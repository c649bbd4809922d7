package io.headroom.engine;

import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import java.util.HashMap;
import java.util.Map;

/** The buses at which new power can be studied. */
final class SuppliedBuses {
  private final Feeder feeder;
  private final Map<String, BusFlow> supplied = new HashMap<>();

  SuppliedBuses(Feeder feeder, FlowResult flow) {
    this.feeder = feeder;
    flow.buses().forEach(bus -> supplied.put(bus.bus(), bus));
  }

  /** The bus with this identifier or name; refuses a source and a bus with no supply. */
  BusFlow named(String name) {
    BusFlow bus = supplied.get(supplied.containsKey(name) ? name : feeder.findBus(name));
    if (bus == null) {
      throw new InputException(
          "%s: no source supplies bus %s, so nothing can connect there"
              .formatted(feeder.name(), name));
    }
    if (bus.upstream().isEmpty()) {
      throw new InputException(
          "%s: bus %s is a source, whose room depends on the grid above it"
              .formatted(feeder.name(), name));
    }
    return bus;
  }
}
