package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** A voltage source's impedance. The last way of giving it counts, and fills in the others. */
final class SourceImpedance {
  private final Map<String, Double> numbers =
      new HashMap<>(
          Map.of("mvasc3", 2000.0, "mvasc1", 2100.0, "x1r1", 4.0, "x0r0", 3.0, "basemva", 100.0));

  /** The sequence impedances that were given whole, in ohms or per unit. */
  private final Map<String, Complex> given = new HashMap<>();

  private String form = "mvasc";
  private boolean ideal;
  private Complex positive = Complex.ZERO;
  private Complex negative = Complex.ZERO;
  private Complex zero = Complex.ZERO;

  /** Takes one of its properties, if this is one. */
  boolean set(String property, Value value) {
    switch (property) {
      case "mvasc3", "mvasc1", "isc3", "isc1" -> {
        numbers.put(property, value.positive());
        form = property.substring(0, property.length() - 1);
      }
      case "x1r1", "x0r0" -> numbers.put(property, value.number());
      case "basemva" -> numbers.put(property, value.positive());
      case "r1", "x1", "r0", "x0" -> setPart(property, value.number());
      case "z1", "z2", "z0", "puz1", "puz2", "puz0" -> setWhole(property, value.complex());
      case "puzideal" -> given.put(property, value.complex());
      case "model" -> ideal = value.choice("thevenin", "ideal").equals("ideal");
      default -> {
        return false;
      }
    }
    return true;
  }

  private void setPart(String property, double ohms) {
    UnaryOperator<Complex> changed =
        z ->
            property.startsWith("r")
                ? new Complex(ohms, z.getImaginary())
                : new Complex(z.getReal(), ohms);
    if (property.endsWith("1")) {
      positive = changed.apply(positive);
      negative = changed.apply(negative);
    } else {
      zero = changed.apply(zero);
    }
    form = "ohms";
  }

  private void setWhole(String property, Complex z) {
    given.put(property, z);
    switch (property) {
      case "z1" -> {
        positive = z;
        negative = given.containsKey("z2") ? negative : z;
        zero = given.containsKey("z0") ? zero : z;
      }
      case "z2" -> negative = z;
      case "z0" -> zero = z;
      default -> {}
    }
    form = "ohms";
  }

  /** Brings the other forms into line with the one that was given last. */
  void derive(double kv, int phases) {
    double root = phases == 1 ? 1 : Math.sqrt(3);
    double volts = 1000 * kv;
    if (form.equals("ohms")) {
      Complex perUnit = given.get("puz1");
      if (perUnit != null) {
        positive = perUnit.multiply(baseOhms(kv));
        negative = given.getOrDefault("puz2", perUnit).multiply(baseOhms(kv));
        zero = given.getOrDefault("puz0", perUnit).multiply(baseOhms(kv));
      }
      negative = phases == 1 ? positive : negative;
      zero = phases == 1 ? positive : zero;
      numbers.put("isc3", volts / Math.sqrt(3) / positive.abs());
      numbers.put("isc1", 3 * volts / root / positive.multiply(2).add(zero).abs());
    } else if (form.equals("mvasc")) {
      numbers.put("isc3", 1e6 * number("mvasc3") / (Math.sqrt(3) * volts));
      numbers.put("isc1", 1e6 * number("mvasc1") / (root * volts));
    }
    numbers.put("mvasc3", Math.sqrt(3) * volts * number("isc3") / 1e6);
    numbers.put("mvasc1", root * volts * number("isc1") / 1e6);
    if (!form.equals("ohms")) {
      fromFaults(volts / Math.sqrt(3) / number("isc3"), 3 * volts / root / number("isc1"));
    }
  }

  /** Solves |Z₁| and |2·Z₁ + Z₀| for the two, at their ratios of X to R. */
  private void fromFaults(double positiveOhms, double loopOhms) {
    Complex along = new Complex(1, number("x1r1"));
    positive = along.multiply(positiveOhms / along.abs());
    negative = positive;
    double ratio = number("x0r0");
    double a = 1 + ratio * ratio;
    double b = 2 * (positive.getReal() + positive.getImaginary() * ratio);
    double c = 4 * positiveOhms * positiveOhms - loopOhms * loopOhms;
    double r0 = (Math.sqrt(b * b - a * c) - b) / a;
    zero = new Complex(r0, r0 * ratio);
  }

  ComplexMatrix ohms(double kv, int phases, double frequencyRatio) {
    if (ideal) {
      Complex pu = given.getOrDefault("puzideal", new Complex(1e-6, 1e-3));
      return Matrices.diagonal(phases, pu.multiply(baseOhms(kv)));
    } else if (zero.isNaN()) {
      throw new ScriptFault(
          "no impedance gives both its one-phase and its three-phase fault level");
    }
    return Matrices.scaled(
        positive.equals(negative)
            ? Matrices.balanced(phases, positive, zero)
            : Matrices.sequences(phases, positive, negative, zero),
        1,
        frequencyRatio);
  }

  SourceImpedance copy() {
    SourceImpedance copy = new SourceImpedance();
    copy.numbers.putAll(numbers);
    copy.given.putAll(given);
    copy.form = form;
    copy.ideal = ideal;
    copy.positive = positive;
    copy.negative = negative;
    copy.zero = zero;
    return copy;
  }

  private double baseOhms(double kv) {
    return kv * kv / number("basemva");
  }

  private double number(String property) {
    return numbers.getOrDefault(property, 0.0);
  }
}
