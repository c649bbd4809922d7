package io.headroom.grid.read.pandapower;

import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import io.headroom.grid.file.Warnings;
import java.util.LinkedHashMap;
import java.util.Map;

/** The elements that hold a voltage: external grids, generators and the cores of extended wards. */
final class HeldVoltages {
  /** By group of fused buses, since these share one voltage. */
  final Map<Integer, Source> sources = new LinkedHashMap<>();

  final Map<Integer, Regulator> regulators = new LinkedHashMap<>();

  private final Buses buses;
  private final Devices devices;
  private final Warnings warnings;

  HeldVoltages(Buses buses, Devices devices, Warnings warnings) {
    this.buses = buses;
    this.devices = devices;
    this.warnings = warnings;
  }

  void externalGrid(Element grid) {
    int bus = buses.feeding(grid);
    if (bus != Buses.OFF) {
      Source own = new Source(bus, voltage(grid, bus), grid.number("va_degree", 0));
      supply(own, Range.of(grid, "p_mw", warnings), Range.of(grid, "q_mvar", warnings));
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
    Regulator earlier = regulators.getOrDefault(group, new Regulator(bus, vmPu, 0, 0));
    Range mvar = Range.of(generator, "q_mvar", warnings).plus(earlier.minMvar(), earlier.maxMvar());
    if (generator.flag("slack")) {
      supply(new Source(bus, vmPu, 0), Range.of(generator, "p_mw", warnings), mvar);
      regulators.remove(group);
      return;
    }
    devices.holder(generator, bus);
    if (sources.containsKey(group)) {
      supply(new Source(bus, vmPu, 0), new Range(0, 0), mvar);
    } else {
      regulators.put(group, new Regulator(earlier.bus(), vmPu, mvar.least(), mvar.most()));
    }
  }

  /** Holds the voltage behind an extended ward's impedance, with any reactive power. */
  void core(Element ward, int bus) {
    regulators.put(
        bus, new Regulator(bus, voltage(ward, bus), Range.ANY.least(), Range.ANY.most()));
  }

  /** Elements at one point are one source, whose ranges are the sums of theirs. */
  private void supply(Source own, Range mw, Range mvar) {
    int group = buses.group(own.bus());
    Source first =
        sources.getOrDefault(group, new Source(own.bus(), own.vmPu(), own.vaDegree(), 0, 0, 0, 0));
    Range p = mw.plus(first.minMw(), first.maxMw());
    Range q = mvar.plus(first.minMvar(), first.maxMvar());
    sources.put(
        group,
        new Source(
            first.bus(), first.vmPu(), first.vaDegree(), p.least(), p.most(), q.least(), q.most()));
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
