package io.headroom.grid.read.opendss.device;

import io.headroom.grid.Device;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A battery, at the power of the state that the script gives it. */
public final class Storage extends Inverter {
  public static final Kind KIND =
      new Kind(
          "Storage",
          """
          phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax
          kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated
          kwhstored %stored %reserve state %discharge %charge (%effcharge) (%effdischarge) %idlingkw
          (%idlingkvar) (%r) (%x) model vminpu vmaxpu balanced limitcurrent yearly daily duty
          dispmode dischargetrigger chargetrigger (timechargetrig) (class) dynadll (dynadata)
          usermodel (userdata) (debugtrace) (kvdc) (kp) (pitol) (safevoltage) (safemode) (dynamiceq)
          (dynout) controlmode (amplimit) (amplimitgain)"""
              + Kind.CONVERSION,
          Storage::new);

  private final Map<String, Double> given =
      new HashMap<>(
          Map.of(
              "kwrated",
              25.0,
              "%kwrated",
              100.0,
              "kwhrated",
              50.0,
              "kwhstored",
              50.0,
              "%discharge",
              100.0,
              "%charge",
              100.0,
              "%idlingkw",
              1.0,
              "%reserve",
              20.0));
  private String state = "idling";
  private String dispatch = "default";
  private double reserveKwh;
  private boolean kvaGiven;

  private Storage(Origin origin) {
    super(origin, 25, 0);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "state" -> state = value.choice("idling", "charging", "discharging");
      case "dispmode" ->
          dispatch = value.choice("default", "external", "follow", "loadlevel", "price");
      case "kw" -> {
        double kw = value.number();
        state = kw == 0 ? "idling" : kw > 0 ? "discharging" : "charging";
        if (kw != 0) {
          given.put(kw > 0 ? "%discharge" : "%charge", 100 * Math.abs(kw) / number("kwrated"));
        }
      }
      case "%stored" -> given.put("kwhstored", value.number() / 100 * number("kwhrated"));
      case "kwrated" -> {
        given.put(property, value.positive());
        ratedKva = kvaGiven ? ratedKva : value.positive();
      }
      case "kwhrated", "%reserve" -> {
        given.put(property, value.number());
        given.put("kwhstored", number(property.equals("kwhrated") ? property : "kwhstored"));
        reserveKwh = number("kwhrated") * number("%reserve") / 100;
      }
      case "%kwrated",
          "kwhstored",
          "%discharge",
          "%charge",
          "%idlingkw",
          "dischargetrigger",
          "chargetrigger" ->
          given.put(property, value.number());
      default -> super.set(property, value);
    }
    kvaGiven |= property.equals("kva");
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Storage other = (Storage) model;
    given.putAll(other.given);
    state = other.state;
    dispatch = other.dispatch;
    reserveKwh = other.reserveKwh;
  }

  /** A full battery does not charge, nor an empty one discharge, nor either below its cut-out. */
  @Override
  protected void finishEdit() {
    double stored = number("kwhstored");
    if (state.equals("charging") ? stored >= number("kwhrated") : stored <= reserveKwh) {
      state = "idling";
    }
    double cutKw = (on ? cutOutPercent : cutInPercent) * ratedKva / 100;
    on =
        Math.abs(wantedKw())
            >= cutKw * Math.pow(efficiency(cutKw), state.equals("discharging") ? 1 : -1);
    state = on ? state : "idling";
  }

  private double wantedKw() {
    double perPercent = number("kwrated") / 100;
    double idlingKw = number("%idlingkw") * perPercent;
    return switch (state) {
      case "charging" -> -number("%charge") * perPercent;
      case "discharging" -> (dispatch.equals("follow") ? 100 : number("%discharge")) * perPercent;
      default -> -idlingKw / efficiency(idlingKw);
    };
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Across> ports = ports(assembly);
    boolean triggered = number("dischargetrigger") != 0 || number("chargetrigger") != 0;
    if (assembly.purpose() == Assembly.Purpose.NO_LOAD) {
      return;
    } else if (triggered && (dispatch.equals("loadlevel") || dispatch.equals("price"))) {
      throw new ScriptFault("Headroom does not dispatch by load level or price; give the state");
    } else if (shape().isPresent() && assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("storage keeps its snapshot power in a schedule, whatever its shape");
    }
    double mostKw = number("kwrated") * number("%kwrated") / 100;
    double kw = mostKw > 0 ? Math.max(-mostKw, Math.min(mostKw, wantedKw())) : wantedKw();
    Complex kva = output(kw, number("kwrated"), on, state.equals("idling"));
    int device = register(assembly, Device.Kind.STORAGE, ports, kva, Optional.empty());
    feed(assembly, ports, kva, curve(false), device);
  }

  private double number(String property) {
    return given.getOrDefault(property, 0.0);
  }
}
