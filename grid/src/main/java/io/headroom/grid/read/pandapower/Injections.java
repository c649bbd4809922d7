package io.headroom.grid.read.pandapower;

import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The elements that stand at one bus: loads, generators, storage, shunts and external grids. */
final class Injections {
  private static final List<String> LOAD_MODELS =
      List.of(
          "const_z_percent", "const_i_percent",
          "const_z_p_percent", "const_i_p_percent",
          "const_z_q_percent", "const_i_q_percent");

  /** By group of fused buses, since these share one voltage. */
  final Map<Integer, Source> sources = new LinkedHashMap<>();

  final Map<Integer, Regulator> regulators = new LinkedHashMap<>();
  final List<Site> sites = new ArrayList<>();

  private final Buses buses;
  private final boolean loadModels;
  private final boolean ownSites;

  Injections(Buses buses, boolean loadModels, boolean ownSites) {
    this.buses = buses;
    this.loadModels = loadModels;
    this.ownSites = ownSites;
  }

  void load(Element load) {
    int bus = buses.feeding(load);
    if (bus == Buses.OFF) {
      return;
    }
    for (String model : LOAD_MODELS) {
      if (loadModels && Math.abs(load.number(model, 0)) > 0) {
        load.fault(
            "%s is %s, but loads that depend on voltage are not supported; set it to 0"
                .formatted(model, load.text(model)));
      }
    }
    double scaling = load.numberIfColumn("scaling", 1);
    buses.addLoad(bus, scaling * load.number("p_mw"), scaling * load.number("q_mvar"));
  }

  void staticGenerator(Element generator) {
    int bus = buses.feeding(generator);
    if (bus != Buses.OFF && ownSites && generator.flag("controllable")) {
      sites.add(site(generator, bus));
    } else if (bus != Buses.OFF) {
      generate(generator, bus, 1);
    }
  }

  /** Its power counts as consumption, but a study's load scale leaves it alone. */
  void storage(Element storage) {
    int bus = buses.feeding(storage);
    if (bus != Buses.OFF) {
      generate(storage, bus, -1);
    }
  }

  void shunt(Element shunt) {
    int bus = buses.feeding(shunt);
    if (bus == Buses.OFF) {
      return;
    } else if (shunt.flag("step_dependency_table")) {
      shunt.fault("a step_dependency_table is not supported; give p_mw and q_mvar for one step");
    }
    double ratio = shunt.text("vn_kv").isEmpty() ? 1 : buses.kv(bus) / shunt.positive("vn_kv");
    double steps = shunt.numberIfColumn("step", 1) * ratio * ratio;
    buses.addShunt(bus, steps * shunt.number("p_mw"), steps * shunt.number("q_mvar"));
  }

  void externalGrid(Element grid) {
    int bus = buses.feeding(grid);
    if (bus != Buses.OFF) {
      double vmPu = voltage(grid, bus);
      sources.putIfAbsent(buses.group(bus), new Source(bus, vmPu, grid.number("va_degree", 0)));
    }
  }

  /** External grids must have been read. */
  void generator(Element generator) {
    int bus = buses.feeding(generator);
    if (bus == Buses.OFF) {
      return;
    }
    int group = buses.group(bus);
    double vmPu = voltage(generator, bus);
    if (generator.flag("slack")) {
      sources.putIfAbsent(group, new Source(bus, vmPu, 0));
      regulators.remove(group);
      return;
    }
    buses.addGeneration(bus, generator.numberIfColumn("scaling", 1) * generator.number("p_mw"), 0);
    if (!sources.containsKey(group)) {
      Regulator earlier = regulators.getOrDefault(group, new Regulator(bus, vmPu, 0, 0));
      double min = earlier.minMvar() + generator.number("min_q_mvar", Double.NEGATIVE_INFINITY);
      double max = earlier.maxMvar() + generator.number("max_q_mvar", Double.POSITIVE_INFINITY);
      regulators.put(group, new Regulator(earlier.bus(), vmPu, min, max));
    }
  }

  private void generate(Element element, int bus, int sign) {
    double scaling = sign * element.numberIfColumn("scaling", 1);
    buses.addGeneration(bus, scaling * element.number("p_mw"), scaling * element.number("q_mvar"));
  }

  private Site site(Element generator, int bus) {
    String column = generator.text("max_p_mw").isEmpty() ? "p_mw" : "max_p_mw";
    double capacityMw = generator.number(column);
    double leastMw = generator.number("min_p_mw", 0);
    if (capacityMw < Math.max(0, leastMw)) {
      generator.refuse(column, "0 or more, and at least min_p_mw");
    }
    String name = generator.text("name");
    return new Site(
        name.isEmpty() ? generator.id() : name,
        buses.all().get(bus).id(),
        capacityMw,
        OptionalDouble.empty(),
        leastMw > 0 ? OptionalDouble.of(leastMw / capacityMw) : OptionalDouble.empty(),
        Optional.empty());
  }

  private double voltage(Element element, int bus) {
    double vmPu = element.number("vm_pu");
    Source source = sources.get(buses.group(bus));
    Regulator regulator = regulators.get(buses.group(bus));
    double held = source != null ? source.vmPu() : regulator != null ? regulator.vmPu() : vmPu;
    if (vmPu < 0.1 || vmPu > 2) {
      element.refuse("vm_pu", "in p.u., from 0.1 to 2");
    } else if (Math.abs(held - vmPu) > 1e-9) {
      element.refuse("vm_pu", held + ", at which another element holds its bus");
    }
    return vmPu;
  }
}
