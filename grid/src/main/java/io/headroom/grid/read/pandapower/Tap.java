package io.headroom.grid.read.pandapower;

import io.headroom.grid.file.Warnings;
import java.util.List;

/** One tap changer of a transformer: what each position does to the ratio and the impedance. */
final class Tap {
  private enum Type {
    NONE,
    TABLE,
    /** It turns the phase alone. */
    IDEAL,
    /** It adds a voltage at an angle to the winding's. */
    RATIO
  }

  /** The winding that it is on: hv, mv or lv. */
  final String side;

  /** The stored position, or else the neutral one. */
  final double position;

  private final Element trafo;
  private final Characteristics characteristics;
  private final double neutral;
  private final double stepPercent;
  private final double stepDegree;
  private final boolean tabled;
  private final boolean atStar;
  private final Type type;

  /** The changer whose columns start with a prefix: {@code tap_} or {@code tap2_}. */
  Tap(
      Element trafo,
      String prefix,
      Options options,
      Characteristics characteristics,
      Warnings warnings) {
    this.trafo = trafo;
    this.characteristics = characteristics;
    side = trafo.text(prefix + "side");
    neutral = trafo.number(prefix + "neutral", Double.NaN);
    position = trafo.number(prefix + "pos", neutral);
    stepPercent = trafo.number(prefix + "step_percent", 0);
    stepDegree = trafo.number(prefix + "step_degree", 0);
    tabled = prefix.equals("tap_") && trafo.flag("tap_dependency_table");
    atStar = trafo.flag("tap_at_star_point");
    boolean unangled = atStar && !tabled && trafo.text("tap_step_degree").isEmpty();
    type = unangled ? Type.NONE : type(prefix, options.version2());
    double steps = position - neutral;
    double share = steps * stepPercent / 100;
    if (type == Type.IDEAL && ((stepDegree != 0 && share != 0) || Math.abs(share) > 2)) {
      trafo.fault("an ideal phase shifter takes one of step_degree and step_percent");
    } else if (type == Type.NONE && (Double.isNaN(steps) ? Math.abs(position) > 0 : steps != 0)) {
      String lacking =
          unangled
              ? "a tap_step_degree, such as 0, for a tap at the star point"
              : "a %sside, a %sneutral and a %schanger_type such as Ratio"
                  .formatted(prefix, prefix, prefix);
      warnings.add(
          trafo.label(), prefix + "pos has no effect, as in pandapower, without " + lacking);
    }
  }

  /** Whether it moves the voltage's magnitude, and the file says what it does at this position. */
  boolean regulatesAt(double at) {
    return type == Type.TABLE
        ? characteristics.has(Characteristics.TRANSFORMERS, trafo, at)
        : type == Type.RATIO && stepPercent != 0 && characteristics.curvesReach(trafo, at);
  }

  /** Whether a higher position raises its own winding's voltage, as pandapower's controls judge. */
  boolean addsTurns() {
    return (stepPercent < 0) == (Math.cos(Math.toRadians(stepDegree)) < 0);
  }

  boolean changesImpedance() {
    return tabled || trafo.flag("tap_dependent_impedance");
  }

  /** A short-circuit voltage, such as vk_percent, at a position. */
  double percent(String column, double at) {
    if (tabled) {
      return characteristics.required(Characteristics.TRANSFORMERS, trafo, at).number(column);
    }
    return characteristics.onCurve(trafo, column, at);
  }

  /** The ratio of the winding that it is on, at a position. */
  Transformer.Ratio turn(Transformer.Ratio ratio, double at) {
    double steps = at - neutral;
    double share = steps * stepPercent / 100;
    double along = 1 + share * Math.cos(Math.toRadians(stepDegree));
    double across = share * Math.sin(Math.toRadians(stepDegree));
    return switch (type) {
      case NONE -> ratio;
      case IDEAL -> turn(ratio, 1, steps * stepDegree + 2 * Math.toDegrees(Math.asin(share / 2)));
      case RATIO ->
          turn(ratio, Math.hypot(along, across), Math.toDegrees(Math.atan2(across, along)));
      case TABLE -> {
        Element row = characteristics.required(Characteristics.TRANSFORMERS, trafo, at);
        yield turn(ratio, row.number("voltage_ratio", 1), row.number("angle_deg", 0));
      }
    };
  }

  /** At the star point, the winding's other end is divided instead. */
  private Transformer.Ratio turn(Transformer.Ratio ratio, double factor, double degree) {
    boolean high = side.equals("hv");
    double applied = atStar ? 1 / factor : factor;
    return new Transformer.Ratio(
        ratio.hvKv() * (high != atStar ? applied : 1),
        ratio.lvKv() * (high == atStar ? applied : 1),
        ratio.shiftDegree() + (high ? degree : -degree));
  }

  /** Version 2 has no types: a tap with no step in percent only turns the phase. */
  private Type type(String prefix, boolean version2) {
    if (!List.of("hv", "mv", "lv").contains(side) || !trafo.hasColumn(side + "_bus")) {
      return Type.NONE;
    } else if (tabled) {
      return Type.TABLE;
    } else if (Double.isNaN(neutral)) {
      return Type.NONE;
    } else if (trafo.hasColumn(prefix + "changer_type")) {
      return switch (trafo.text(prefix + "changer_type")) {
        case "Ideal" -> Type.IDEAL;
        case "Ratio", "Symmetrical" -> Type.RATIO;
        default -> Type.NONE;
      };
    } else if (version2 || trafo.hasColumn(prefix + "phase_shifter")) {
      return trafo.flag(prefix + "phase_shifter") || stepPercent == 0 ? Type.IDEAL : Type.RATIO;
    }
    return Type.NONE;
  }
}
