package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A bare conductor, or a cable with concentric neutral strands or a tape shield. */
public final class ConductorData extends Definition {
  private static final String CORE =
      "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam (seasons) (ratings)"
          + " capradius like";
  private static final String CABLE = "epsr inslayer diains diacable " + CORE;

  public static final Kind BARE = new Kind("WireData", CORE, ConductorData::new);
  public static final Kind CONCENTRIC =
      new Kind("CNData", "k diastrand gmrstrand rstrand " + CABLE, ConductorData::new);
  public static final Kind TAPED =
      new Kind("TSData", "diashield tapelayer tapelap " + CABLE, ConductorData::new);

  /** A solid round wire's geometric mean radius over its radius. */
  private static final double SOLID_GMR = 0.7788;

  private static final double AC_OVER_DC = 1.02;
  private static final double COPPER_OHM_METRES = 2.3718e-8;

  /** The numbers by property, as written: their units may come later. */
  private final Map<String, Double> given =
      new HashMap<>(Map.of("k", 2.0, "epsr", 2.3, "tapelap", 20.0));

  private LengthUnit resistanceUnit = LengthUnit.NONE;
  private LengthUnit gmrUnit = LengthUnit.NONE;
  private LengthUnit radiusUnit = LengthUnit.NONE;

  private ConductorData(Origin origin) {
    super(origin);
  }

  /** The class that a property such as {@code cncables} refers to. */
  static Kind kindOf(String property) {
    return property.startsWith("cn") ? CONCENTRIC : property.startsWith("ts") ? TAPED : BARE;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "runits" -> resistanceUnit = LengthUnit.of(value);
      case "gmrunits" -> {
        gmrUnit = LengthUnit.of(value);
        radiusUnit = radiusUnit == LengthUnit.NONE ? gmrUnit : radiusUnit;
      }
      case "radunits" -> {
        radiusUnit = LengthUnit.of(value);
        gmrUnit = gmrUnit == LengthUnit.NONE ? radiusUnit : gmrUnit;
      }
      case "diam" -> put("radius", value.number() / 2);
      default -> put(property, value.number());
    }
  }

  /** Stores a number, and what it implies for those that have not been given. */
  private void put(String property, double number) {
    given.put(property, number);
    switch (property) {
      case "rdc" -> given.putIfAbsent("rac", number * AC_OVER_DC);
      case "rac" -> given.putIfAbsent("rdc", number / AC_OVER_DC);
      case "gmrac" -> given.putIfAbsent("radius", number / SOLID_GMR);
      case "emergamps" -> given.putIfAbsent("normamps", number / 1.5);
      case "diastrand" -> given.putIfAbsent("gmrstrand", SOLID_GMR * number / 2);
      case "radius" -> {
        given.putIfAbsent("gmrac", SOLID_GMR * number);
        given.putIfAbsent("capradius", number);
      }
      default -> {}
    }
  }

  @Override
  protected void copy(Definition model) {
    ConductorData other = (ConductorData) model;
    given.putAll(other.given);
    resistanceUnit = other.resistanceUnit;
    gmrUnit = other.gmrUnit;
    radiusUnit = other.radiusUnit;
  }

  double normalAmps() {
    return given.getOrDefault("normamps", 0.0);
  }

  /** Its figures in metres and ohms per metre, at this place. */
  Conductor at(double xMetres, double heightMetres, boolean shielded) {
    return new Conductor(
        xMetres,
        heightMetres,
        metres("radius"),
        metres(given.containsKey("capradius") ? "capradius" : "radius"),
        positive("gmrac") * gmrUnit.metres,
        ohmsPerMetre("rac"),
        ohmsPerMetre("rdc"),
        shielded && kind() != BARE ? Optional.of(shield()) : Optional.empty());
  }

  private Conductor.Shield shield() {
    double outer = metres("diains") / 2;
    double insulation = positive("epsr") / Math.log(outer / (outer - metres("inslayer")));
    if (kind() == TAPED) {
      double section = metres("diashield") * metres("tapelayer");
      double overlap = Math.sqrt(50 / (100 - given.getOrDefault("tapelap", 0.0)));
      double radius = (metres("diashield") - metres("tapelayer")) / 2;
      double ohms = 0.3183 * COPPER_OHM_METRES / (section * overlap);
      return new Conductor.Shield(radius, radius, ohms, 0, insulation);
    }
    double k = positive("k");
    double radius = (metres("diacable") - metres("diastrand")) / 2;
    double gmr = radius * Math.pow(positive("gmrstrand") * gmrUnit.metres * k / radius, 1 / k);
    return new Conductor.Shield(radius, gmr, ohmsPerMetre("rstrand") / k, k, insulation);
  }

  private double metres(String property) {
    return positive(property) * radiusUnit.metres;
  }

  private double ohmsPerMetre(String property) {
    Double ohms = given.get(property);
    return (ohms != null && ohms == 0 ? 0 : positive(property)) / resistanceUnit.metres;
  }

  private double positive(String property) {
    double number = given.getOrDefault(property, 0.0);
    if (number <= 0) {
      throw new ScriptFault("it needs " + property + " above 0").in(label());
    }
    return number;
  }
}
