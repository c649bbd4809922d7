package io.headroom.grid.read.pandapower;

import io.headroom.grid.Site;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The controllable static generators, as sites. */
final class OwnSites {
  final List<Site> all = new ArrayList<>();

  private final Buses buses;
  private final Warnings warnings;

  OwnSites(Buses buses, Warnings warnings) {
    this.buses = buses;
    this.warnings = warnings;
  }

  /** Takes the generators that are controllable, and passes on the others. */
  Consumer<Element> orElse(Consumer<Element> fixed) {
    return generator -> {
      if (generator.flag("controllable")) {
        add(generator);
      } else {
        fixed.accept(generator);
      }
    };
  }

  private void add(Element generator) {
    int bus = buses.feeding(generator);
    if (bus == Buses.OFF) {
      return;
    }
    String column = generator.text("max_p_mw").isEmpty() ? "p_mw" : "max_p_mw";
    double capacityMw = generator.number(column);
    double leastMw = generator.number("min_p_mw", 0);
    if (capacityMw < Math.max(0, leastMw)) {
      generator.refuse(column, "0 or more, and at least min_p_mw");
    }
    String name = generator.text("name");
    Range mvar = Range.of(generator, "q_mvar", warnings);
    all.add(
        new Site(
                name.isEmpty() ? generator.id() : name,
                buses.all().get(bus).id(),
                capacityMw,
                OptionalDouble.empty(),
                leastMw > 0 ? OptionalDouble.of(leastMw / capacityMw) : OptionalDouble.empty(),
                Devices.profile(generator))
            .withReactiveRange(mvar.least(), mvar.most()));
  }
}
