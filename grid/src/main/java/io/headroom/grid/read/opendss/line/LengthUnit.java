package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.stream.Stream;

/** The units of lengths, and of values per length. */
enum LengthUnit {
  NONE(1),
  MILE(1609.344),
  KILOFOOT(304.8),
  KILOMETRE(1000),
  METRE(1),
  FOOT(0.3048),
  INCH(0.0254),
  CENTIMETRE(0.01),
  MILLIMETRE(0.001);

  final double metres;

  LengthUnit(double metres) {
    this.metres = metres;
  }

  static LengthUnit of(Value value) {
    return switch (value.key()) {
      case "none", "no", "n" -> NONE;
      case "mi", "mile", "miles" -> MILE;
      case "kft", "kf" -> KILOFOOT;
      case "km" -> KILOMETRE;
      case "m", "me", "meter", "metre" -> METRE;
      case "ft", "f" -> FOOT;
      case "in", "i" -> INCH;
      case "cm", "c" -> CENTIMETRE;
      case "mm" -> MILLIMETRE;
      default -> unknown(value);
    };
  }

  /** Versions of OpenDSS disagree on a word that only begins as a unit does. */
  private static LengthUnit unknown(Value value) {
    if (Stream.of("mi", "kf", "km", "me", "ft", "in", "cm", "mm")
        .anyMatch(value.key()::startsWith)) {
      throw new ScriptFault("{} is none of mi, kft, km, m, ft, in, cm, mm, none", value.text());
    }
    value.doubt(
        "a unit other than mi, kft, km, m, ft, in, cm and mm counts as none, as in OpenDSS");
    return NONE;
  }

  /** How many of the other unit make one of this; 1 unless both are known. */
  double in(LengthUnit other) {
    return this == NONE || other == NONE ? 1 : metres / other.metres;
  }
}
