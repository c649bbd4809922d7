package io.headroom.grid.read.opendss.device;

import io.headroom.grid.Device;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Panels behind an inverter. */
public final class PvSystem extends Inverter {
  public static final Kind KIND =
      new Kind(
          "PVSystem",
          """
          phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve
          p-tcurve (%r) (%x) model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly
          tdaily (tduty) (class) usermodel (userdata) (debugtrace) varfollowinverter (dutystart)
          wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs (kvdc) (kp) (pitol)
          (safevoltage) (safemode) (dynamiceq) (dynout) controlmode (amplimit) (amplimitgain)"""
              + Kind.CONVERSION,
          PvSystem::new);

  private double irradiance = 1;
  private double panelKw = 500;
  private double mostPercent = 100;
  private double celsius = 25;
  private @Nullable XyCurve byTemperature;
  private @Nullable LoadShape yearlyCelsius;
  private @Nullable LoadShape dailyCelsius;

  private PvSystem(Origin origin) {
    super(origin, 500, 20);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "irradiance" -> irradiance = value.number();
      case "pmpp" -> panelKw = value.number();
      case "%pmpp" -> mostPercent = value.number();
      case "temperature" -> celsius = value.number();
      case "p-tcurve" -> byTemperature = catalog().require(XyCurve.KIND, value, XyCurve.class);
      case "tyearly" -> yearlyCelsius = LoadShape.named(catalog(), LoadShape.TEMPERATURES, value);
      case "tdaily" -> dailyCelsius = LoadShape.named(catalog(), LoadShape.TEMPERATURES, value);
      default -> super.set(property, value);
    }
  }

  @Override
  void rebase(String property) {
    super.rebase("kv");
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    PvSystem other = (PvSystem) model;
    irradiance = other.irradiance;
    panelKw = other.panelKw;
    mostPercent = other.mostPercent;
    celsius = other.celsius;
    byTemperature = other.byTemperature;
    yearlyCelsius = other.yearlyCelsius;
    dailyCelsius = other.dailyCelsius;
  }

  @Override
  protected void finishEdit() {
    on = runs(directKw(1, celsius), on);
  }

  private double directKw(double sun, double temperature) {
    return sun * irradiance * panelKw * (byTemperature == null ? 1 : byTemperature.at(temperature));
  }

  private boolean runs(double directKw, boolean running) {
    return directKw >= (running ? cutOutPercent : cutInPercent) * ratedKva / 100;
  }

  private Complex output(double directKw, boolean running) {
    double kw = Math.min(directKw * efficiency(directKw), panelKw * mostPercent / 100);
    return output(running ? kw : 0, panelKw, running, false);
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Across> ports = ports(assembly);
    if (assembly.purpose() != Assembly.Purpose.NO_LOAD) {
      Complex kva = output(directKw(1, celsius), on);
      Optional<DeviceProfile> profile = shape().map(sun -> profile(assembly, sun, kva));
      int device = register(assembly, Device.Kind.PV, ports, kva, profile);
      feed(assembly, ports, kva, curve(currentLimited()), device);
    }
  }

  /** Systems that are alike share the factors, under the first one's name. */
  private DeviceProfile profile(Assembly assembly, LoadShape sun, Complex snapshot) {
    Optional<LoadShape> warmth =
        Optional.ofNullable(yearlyCelsius == null ? dailyCelsius : yearlyCelsius);
    List<Object> all =
        List.of(
            sun,
            warmth,
            settings(),
            irradiance,
            panelKw,
            mostPercent,
            celsius,
            Optional.ofNullable(byTemperature));
    String name = assembly.sharedName(all, sun.name() + " through " + id());
    return new DeviceProfile(
        sun, name, () -> factors(sun.series(), warmth.map(LoadShape::series), snapshot));
  }

  /** Its output at each step over that of the snapshot, with the temperature and the inverter. */
  private LoadShape.Series factors(
      LoadShape.Series sun, Optional<LoadShape.Series> warmth, Complex snapshot) {
    double[] p = new double[sun.active().length];
    double[] q = new double[p.length];
    boolean running = on;
    for (int i = 0; i < p.length; i++) {
      Duration time = sun.step().multipliedBy(i + 1L);
      double directKw =
          directKw(sun.active()[i], warmth.map(each -> each.at(time)).orElse(celsius));
      running = runs(directKw, running);
      Complex kva = output(directKw, running);
      if (snapshot.getReal() == 0 && kva.getReal() != 0) {
        throw new ScriptFault("a PV system with no power in the snapshot cannot be scaled to it");
      }
      p[i] = kva.getReal() == 0 ? 0 : kva.getReal() / snapshot.getReal();
      q[i] = snapshot.getImaginary() == 0 ? p[i] : kva.getImaginary() / snapshot.getImaginary();
    }
    return new LoadShape.Series(sun.step(), p, Arrays.equals(p, q) ? new double[0] : q);
  }
}
