package io.headroom.cli.results;

import io.headroom.cli.output.Json;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Position;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the input says of each bus beside its identifier: its name and its coordinates. */
public final class BusBook {
  private final Map<String, Bus> known = new HashMap<>();
  private final boolean named;

  public BusBook(Feeder feeder) {
    for (Bus bus : feeder.buses()) {
      if (!bus.name().isEmpty() || bus.position().isPresent()) {
        known.put(bus.id(), bus);
      }
    }
    named = known.values().stream().anyMatch(bus -> !bus.name().isEmpty());
  }

  /** Whether any bus has a name. */
  public boolean named() {
    return named;
  }

  /** A bus's name, if it has one. */
  public Optional<String> name(String id) {
    return Optional.ofNullable(known.get(id)).map(Bus::name).filter(name -> !name.isEmpty());
  }

  /** Such as "18" or "18 (Mill Lane)". */
  public String label(String id) {
    return id + name(id).filter(name -> !name.equals(id)).map(name -> " (" + name + ")").orElse("");
  }

  /** Writes {@code name}, {@code x} and {@code y}, unless no bus of the feeder has any. */
  public void keys(Json json, String id) {
    if (!known.isEmpty()) {
      Optional<Position> at = Optional.ofNullable(known.get(id)).flatMap(Bus::position);
      json.put("name", name(id));
      json.put("x", at.isPresent() ? at.get().x() : Double.NaN);
      json.put("y", at.isPresent() ? at.get().y() : Double.NaN);
    }
  }
}
