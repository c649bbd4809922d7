package io.headroom.grid.read;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.file.Faults;
import java.util.Optional;

/** Finds the bus of a feeder that a user means: by its identifier or, failing that, its name. */
final class FeederBuses {
  private final Feeder feeder;
  private final BusNames ids = new BusNames();
  private final BusNames names = new BusNames();

  FeederBuses(Feeder feeder) {
    this.feeder = feeder;
    for (int i = 0; i < feeder.buses().size(); i++) {
      Bus bus = feeder.buses().get(i);
      if (!bus.internal()) {
        ids.add(bus.id(), i);
      }
      if (!bus.name().isEmpty() && !names.add(bus.name(), i)) {
        names.spoil(bus.name());
      }
    }
  }

  Optional<Bus> find(String text) {
    return at(ids.find(text)).or(() -> named(text));
  }

  /** The one bus that has this as its name. */
  Optional<Bus> named(String text) {
    return at(names.find(text));
  }

  /** Why no bus was found. */
  String whyNot(String text) {
    if (names.isShared(text)) {
      return "%s has several buses named %s; give the number or identifier of one"
          .formatted(feeder.name(), Faults.quote(text));
    }
    boolean nodes = feeder.circuit().isPresent() && text.matches(".*\\.\\d");
    return feeder.name()
        + " has no bus "
        + Faults.quote(text)
        + (nodes ? "; give its nodes as phases" : "");
  }

  private Optional<Bus> at(int position) {
    return position == BusNames.UNKNOWN
        ? Optional.empty()
        : Optional.of(feeder.buses().get(position));
  }
}
