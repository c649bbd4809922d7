package io.headroom.grid.read.opendss.device;

import io.headroom.grid.Device;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A load or a generator: equal ports, from each phase to a neutral or to the next phase. */
abstract class Converter extends Element {
  boolean delta;
  double kv = 12.47;
  double minPu;
  double maxPu;
  int model = 1;

  /** The voltage of one phase, which OpenDSS derives only when certain properties are given. */
  double baseVolts = 7200;

  private @Nullable LoadShape yearly;
  private @Nullable LoadShape daily;

  Converter(Origin origin, double minPu, double maxPu) {
    super(origin);
    this.minPu = minPu;
    this.maxPu = maxPu;
  }

  /** Answers a new {@code kv}, {@code conn} or {@code phases}. */
  abstract void rebase(String property);

  /** Answers a shape of actual powers, whose peak in kW and kvar becomes the snapshot's power. */
  void takePeak(LoadShape shape) {}

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "kv" -> kv = value.positive();
      case "conn" -> delta = value.isDelta();
      case "vminpu" -> minPu = value.number();
      case "vmaxpu" -> maxPu = value.number();
      case "yearly", "daily", "duty" ->
          follow(property, LoadShape.named(catalog(), LoadShape.KIND, value));
      case "usermodel", "shaftmodel", "dynadll" -> {
        if (!value.key().equals("none")) {
          throw plugIn();
        }
      }
      default -> super.set(property, value);
    }
    if (property.equals("kv") || property.equals("conn") || property.equals("phases")) {
      rebase(property);
    }
  }

  private void follow(String property, @Nullable LoadShape shape) {
    yearly = property.equals("yearly") ? shape : yearly;
    daily = property.equals("daily") ? shape : daily;
    if (shape != null && shape.isActual()) {
      takePeak(shape);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Converter other = (Converter) model;
    delta = other.delta;
    kv = other.kv;
    minPu = other.minPu;
    maxPu = other.maxPu;
    this.model = other.model;
    baseVolts = other.baseVolts;
    yearly = other.yearly;
    daily = other.daily;
  }

  @Override
  public final int terminals() {
    return 1;
  }

  /** The shape that it follows over a year. */
  final Optional<LoadShape> shape() {
    return Optional.ofNullable(yearly == null ? daily : yearly);
  }

  /** Where its phases are, but for those that are open or lead nowhere. */
  final List<Across> ports(Assembly assembly) {
    int conductors = delta ? deltaConductors() : phases + 1;
    Terminal at = assembly.terminal(this, 0, conductors);
    List<Across> ports = new ArrayList<>();
    for (int phase = 0; phase < phases; phase++) {
      int back = delta ? (phase + 1) % conductors : phases;
      int plus = at.nodes().get(phase);
      int minus = at.nodes().get(back);
      if (plus != minus && !isOpen(0, phase) && !isOpen(0, back)) {
        ports.add(new Across(at.bus(), plus, minus));
      }
    }
    return ports;
  }

  /** Lists it in the feeder with what it consumes or feeds in, and gives its position there. */
  final int register(
      Assembly assembly,
      Device.Kind kind,
      List<Across> ports,
      Complex kva,
      Optional<DeviceProfile> profile) {
    if (assembly.purpose() != Assembly.Purpose.RESULT || ports.isEmpty()) {
      return -1;
    }
    Budget budget = catalog().script().budget();
    profile.ifPresent(each -> assembly.addProfile(each.name(), () -> each.columns(budget)));
    Complex mva = kva.multiply(ports.size() / (1000.0 * phases));
    return assembly.add(
        new Device(
            id(),
            kind,
            ports.get(0).bus(),
            mva.getReal(),
            mva.getImaginary(),
            profile.map(DeviceProfile::name),
            Device.Zip.CONSTANT_POWER));
  }

  /** The kvar beside this many kW; a negative power factor turns their sign. */
  static double kvar(double kw, double powerFactor) {
    return kw * Math.sqrt(1 / (powerFactor * powerFactor) - 1) * Math.signum(powerFactor);
  }
}
