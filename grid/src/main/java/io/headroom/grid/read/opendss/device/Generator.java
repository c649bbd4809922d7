package io.headroom.grid.read.opendss.device;

import io.headroom.grid.Device;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.VoltageHolder;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Conditions;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A generator of any of OpenDSS's built-in models. */
public final class Generator extends Producer {
  public static final Kind KIND =
      new Kind(
          "Generator",
          """
          phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn
          status (class) vpu maxkvar minkvar (pvfactor) forceon (kva) (mva) (xd) (xdp) (xdpp) (h)
          (d) usermodel (userdata) shaftmodel (shaftdata) (dutystart) (debugtrace) balanced (xrdp)
          (usefuel) (fuelkwh) (%fuel) (%reserve) (refuel) (dynamiceq) (dynout)"""
              + Kind.CONVERSION,
          Generator::new);

  private double kw = 1000;
  private double kvar = 60;
  private double powerFactor = 0.88;
  private double mostKvar = 120;
  private double leastKvar = -120;
  private double heldPu = 1;
  private boolean fixed;
  private boolean forcedOn;
  private String dispatch = "default";
  private double dispatchLevel;

  private Generator(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "kw" -> setPower(value.number(), powerFactor);
      case "pf" -> setPower(kw, value.number() == 0 ? 0 : value.powerFactor());
      case "kvar" -> setKvar(value.number());
      case "model" -> model = value.integer(1, 7);
      case "status" -> fixed = value.choice("variable", "fixed").equals("fixed");
      case "vpu" -> heldPu = value.positive();
      case "maxkvar" -> mostKvar = value.number();
      case "minkvar" -> leastKvar = value.number();
      case "forceon" -> forcedOn = value.yes();
      case "dispmode" -> dispatch = value.choice("default", "loadlevel", "price");
      case "dispvalue" -> dispatchLevel = value.number();
      default -> super.set(property, value);
    }
  }

  private void setPower(double givenKw, double givenFactor) {
    kw = givenKw;
    powerFactor = givenFactor;
    if (powerFactor != 0) {
      kvar = kvar(kw, powerFactor);
      mostKvar = 2 * kvar * Math.signum(powerFactor);
      leastKvar = -mostKvar;
    }
  }

  private void setKvar(double given) {
    kvar = given;
    double kva = Math.hypot(kw, kvar);
    powerFactor = (kva == 0 ? 1 : kw / kva) * (kw * kvar < 0 ? -1 : 1);
    mostKvar = 2 * kvar;
    leastKvar = -mostKvar;
  }

  /** Rates it for a bus with this base to ground. */
  public void rateFor(double volts) {
    kv = volts / 1000 * (delta || phases > 1 ? Math.sqrt(3) : 1);
    rebase("kv");
  }

  @Override
  void takePeak(LoadShape shape) {
    kw = shape.peak().getReal();
    setKvar(shape.peak().getImaginary());
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Generator other = (Generator) model;
    kw = other.kw;
    kvar = other.kvar;
    powerFactor = other.powerFactor;
    mostKvar = other.mostKvar;
    leastKvar = other.leastKvar;
    heldPu = other.heldPu;
    fixed = other.fixed;
    forcedOn = other.forcedOn;
    dispatch = other.dispatch;
    dispatchLevel = other.dispatchLevel;
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Across> ports = ports(assembly);
    if (assembly.purpose() == Assembly.Purpose.NO_LOAD || ports.isEmpty() || !dispatched()) {
      return;
    }
    double factor = fixed ? 1 : catalog().conditions().generatorFactor;
    boolean fixedVars = model == 4 || model == 5;
    Complex kva = new Complex(factor * kw, model == 3 ? 0 : fixedVars ? kvar : factor * kvar);
    Optional<DeviceProfile> profile =
        shape()
            .filter(any -> !fixed)
            .map(shape -> DeviceProfile.of(shape, kva.getReal(), kva.getImaginary(), false));
    int device = register(assembly, Device.Kind.GENERATOR, ports, kva, profile);
    Curve curve = curve();
    feed(assembly, ports, fixedVars ? new Complex(kva.getReal()) : kva, curve, fixed ? -1 : device);
    if (fixedVars) {
      feed(assembly, ports, new Complex(0, kvar), curve, -1);
    } else if (model == 3) {
      double volts =
          heldPu * 1000 * kv * (delta ? Math.sqrt(3) : 1) / (phases > 1 ? Math.sqrt(3) : 1);
      double least = 1000 * Math.min(leastKvar, mostKvar);
      assembly.add(
          new VoltageHolder(id(), ports, volts, least, 1000 * Math.max(leastKvar, mostKvar), true));
    }
  }

  private boolean dispatched() {
    Conditions now = catalog().conditions();
    double level = dispatch.equals("price") ? now.price : now.loadFactor * now.growth();
    return forcedOn || dispatch.equals("default") || dispatchLevel <= 0 || level >= dispatchLevel;
  }

  private Curve curve() {
    return switch (model) {
      case 1 -> Curves.generator(band(), 0, false, impedanceFactor());
      case 2 -> Curves.impedance(impedanceFactor());
      case 3 -> Curve.CONSTANT_POWER;
      case 4, 5 -> Curves.generator(band(), model == 4 ? 0 : 2, true, impedanceFactor());
      case 6 -> throw plugIn();
      default -> {
        refuseBalancing();
        yield Curves.currentLimited(minPu, -1);
      }
    };
  }
}
