package io.headroom.grid.read.opendss.device;

import io.headroom.grid.Device;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Conditions;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A load of any of OpenDSS's eight models. */
public final class Load extends Converter {
  public static final Kind KIND =
      new Kind(
          "Load",
          """
          phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut (xneut) status (class)
          vminpu vmaxpu (vminnorm) (vminemerg) xfkva allocationfactor kva (%mean) (%stddev) cvrwatts
          cvrvars kwh kwhdays cfactor (cvrcurve) (numcust) zipv (%seriesrl) (relweight) vlowpu
          (puxharm) (xrharm)"""
              + Kind.CONVERSION,
          Load::new);

  private final Demand demand = new Demand();
  private String status = "variable";
  private double lowPu = 0.5;
  private double wattsExponent = 1;
  private double varsExponent = 2;
  private List<Double> zip = List.of();
  private boolean ownGrowth;
  private boolean neutralImpedance;

  /** All that a load's curve depends on; a circuit has few of these and many loads. */
  private record Behaviour(
      int model, Curves.Band band, double watts, double vars, List<Double> zip) {
    Curve curve() {
      Curves.Law power = Curves.Law.exponent(0);
      Curves.Law current = Curves.Law.zip(0, 1, 0);
      return switch (model) {
        case 1 -> Curves.load(band, power, power, 0);
        case 2 -> Curves.impedance(1);
        case 3 -> Curves.load(band, power, Curves.Law.exponent(2), 0);
        case 4 -> Curves.load(band, Curves.Law.exponent(watts), Curves.Law.exponent(vars), 0);
        case 5 -> Curves.load(band, current, current, 0);
        case 6, 7 -> Curves.generator(band, model == 6 ? 0 : 2, true, 1);
        default -> {
          if (zip.isEmpty()) {
            throw new ScriptFault("model 8 needs ZIPV");
          }
          yield Curves.load(band, shares(0), shares(3), zip.get(6));
        }
      };
    }

    private Curves.Law shares(int first) {
      return Curves.Law.zip(zip.get(first), zip.get(first + 1), zip.get(first + 2));
    }
  }

  private Load(Origin origin) {
    super(origin, 0.95, 1.05);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "model" -> model = value.integer(1, 8);
      case "status" -> status = value.choice("variable", "fixed", "exempt");
      case "vlowpu" -> lowPu = value.number();
      case "cvrwatts" -> wattsExponent = value.number();
      case "cvrvars" -> varsExponent = value.number();
      case "zipv" -> zip = Arrays.stream(value.numbers(7)).boxed().toList();
      case "growth" -> ownGrowth = !value.key().equals("none");
      case "rneut" -> neutralImpedance = value.number() >= 0;
      default -> {
        if (!demand.set(property, value)) {
          super.set(property, value);
        }
      }
    }
  }

  @Override
  void rebase(String property) {
    baseVolts = phaseVolts(kv, phases, delta);
  }

  /** Rates it for a bus with this base to ground. */
  public void rateFor(double volts) {
    kv = volts / 1000 * (delta || phases == 3 ? Math.sqrt(3) : 1);
    rebase("kv");
  }

  @Override
  void takePeak(LoadShape shape) {
    demand.takePeak(shape.peak());
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Load other = (Load) model;
    demand.copy(other.demand);
    status = other.status;
    lowPu = other.lowPu;
    wattsExponent = other.wattsExponent;
    varsExponent = other.varsExponent;
    zip = other.zip;
    ownGrowth = other.ownGrowth;
    neutralImpedance = other.neutralImpedance;
  }

  @Override
  protected void finishEdit() {
    demand.derive();
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Across> ports = ports(assembly);
    Conditions conditions = catalog().conditions();
    if (assembly.purpose() == Assembly.Purpose.NO_LOAD) {
      return;
    } else if (ownGrowth && conditions.year != 0) {
      throw new ScriptFault("Headroom does not model a growth shape; set the year to 0");
    } else if (neutralImpedance && !delta && ports.stream().anyMatch(at -> at.minus() != 0)) {
      warn("Rneut does not ground a load's neutral, as in OpenDSS's power flow; use a reactor");
    }
    boolean scaled = status.equals("variable");
    boolean fixed = status.equals("fixed");
    boolean fixedVars = model == 6 || model == 7;
    double factor = conditions.growth() * (scaled ? conditions.loadFactor : 1);
    double kw = factor * demand.kw;
    double kvar = fixedVars ? demand.kvar : factor * demand.kvar;
    Optional<DeviceProfile> profile =
        fixed || assembly.purpose() != Assembly.Purpose.RESULT
            ? Optional.empty()
            : shape().map(shape -> DeviceProfile.of(shape, kw, kvar, demand.powerFactorGiven));
    int device = register(assembly, Device.Kind.LOAD, ports, new Complex(kw, kvar), profile);
    Behaviour behaviour =
        new Behaviour(
            model, new Curves.Band(lowPu, minPu, maxPu), wattsExponent, varsExponent, zip);
    Curve curve = assembly.sharedCurve(behaviour, behaviour::curve);
    double watts = 1000 * kw / phases;
    double vars = 1000 * kvar / phases;
    for (Across at : ports) {
      assembly.add(
          new Port(at, baseVolts, watts, fixedVars ? 0 : vars, curve, fixed ? -1 : device, scaled));
      if (fixedVars) {
        assembly.add(new Port(at, baseVolts, 0, vars, curve, -1, false));
      }
    }
  }
}
