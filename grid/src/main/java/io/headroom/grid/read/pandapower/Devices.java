package io.headroom.grid.read.pandapower;

import io.headroom.grid.Device;
import io.headroom.grid.file.SolarMarks;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The loads, generators and storage units, each added to its bus's totals too. */
final class Devices {
  private static final Set<String> UNTYPED = Set.of("", "wye", "delta");

  private final Buses buses;
  private final boolean loadModels;
  private final Warnings warnings;
  private final List<Device> devices = new ArrayList<>();
  private final LoadModels models = new LoadModels();

  Devices(Buses buses, boolean loadModels, Warnings warnings) {
    this.buses = buses;
    this.loadModels = loadModels;
    this.warnings = warnings;
  }

  void load(Element load) {
    if (addScaled(load, Device.Kind.LOAD, 1) && loadModels) {
      models.note(load, devices.get(devices.size() - 1).bus());
    }
  }

  void staticGenerator(Element generator) {
    addScaled(generator, generatorKind(generator), 1);
  }

  /** Its power counts as consumption, but a study's load scale leaves it alone. */
  void storage(Element storage) {
    addScaled(storage, Device.Kind.STORAGE, -1);
  }

  /** The active power of a generator that holds its bus's voltage. */
  void holder(Element generator, int bus) {
    models.exempt(devices.size());
    add(generator, generatorKind(generator), bus, scaling(generator) * generator.number("p_mw"), 0);
  }

  void motor(Element motor) {
    int bus = buses.feeding(motor);
    if (bus == Buses.OFF) {
      return;
    }
    double factor = motor.positive("cos_phi");
    if (factor > 1) {
      motor.refuse("cos_phi", "at most 1");
    }
    double shaftMw = scaling(motor) * motor.number("pn_mech_mw") * motor.number("loading_percent");
    double mw = shaftMw / motor.positive("efficiency_percent");
    add(motor, Device.Kind.LOAD, bus, mw, Math.abs(mw) * Math.sqrt(1 - factor * factor) / factor);
  }

  /** The constant power of a ward or an extended ward. */
  void ward(Element ward) {
    int bus = buses.feeding(ward);
    if (bus != Buses.OFF) {
      add(ward, Device.Kind.LOAD, bus, ward.number("ps_mw"), ward.number("qs_mvar"));
    }
  }

  void asymmetricLoad(Element load) {
    addPhases(load, Device.Kind.LOAD);
  }

  void asymmetricGenerator(Element generator) {
    addPhases(generator, generatorKind(generator));
  }

  /** Every device, with the voltage dependence that runpp gives it. */
  List<Device> all() {
    return models.applied(devices, buses, warnings);
  }

  static Optional<String> profile(Element element) {
    return Optional.of(element.word("profile")).filter(name -> !name.isEmpty());
  }

  private boolean addScaled(Element element, Device.Kind kind, int sign) {
    int bus = buses.feeding(element);
    if (bus != Buses.OFF) {
      double scaling = sign * scaling(element);
      add(element, kind, bus, scaling * element.number("p_mw"), scaling * element.number("q_mvar"));
    }
    return bus != Buses.OFF;
  }

  private void addPhases(Element element, Device.Kind kind) {
    int bus = buses.feeding(element);
    if (bus == Buses.OFF) {
      return;
    }
    double mw = element.number("p_a_mw") + element.number("p_b_mw") + element.number("p_c_mw");
    double mvar =
        element.number("q_a_mvar") + element.number("q_b_mvar") + element.number("q_c_mvar");
    add(element, kind, bus, scaling(element) * mw, scaling(element) * mvar);
    warnings.add(
        element.label(),
        "its phases are summed and spread evenly, as in runpp, so the worst phase is not seen");
  }

  private void add(Element element, Device.Kind kind, int bus, double mw, double mvar) {
    if (kind == Device.Kind.LOAD) {
      buses.addLoad(bus, mw, mvar);
    } else {
      buses.addGeneration(bus, mw, mvar);
    }
    devices.add(
        new Device(
            element.label(), kind, bus, mw, mvar, profile(element), Device.Zip.CONSTANT_POWER));
  }

  private static double scaling(Element element) {
    return element.numberIfColumn("scaling", 1);
  }

  /** PV is marked by its profile's name, its type or, with no type, a static generator's name. */
  private static Device.Kind generatorKind(Element generator) {
    String type = generator.word("type");
    String name = generator.frame().table.equals("gen") ? "" : generator.text("name");
    String marks = generator.text("profile") + " " + (UNTYPED.contains(type) ? name : type);
    return SolarMarks.kind(marks);
  }
}
