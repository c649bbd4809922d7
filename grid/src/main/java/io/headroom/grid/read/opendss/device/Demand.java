package io.headroom.grid.read.opendss.device;

import io.headroom.grid.file.Faults;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import org.apache.commons.math3.complex.Complex;

/** A load's power, which the property that came last decides how to work out. */
final class Demand {
  private enum Form {
    KW_AND_FACTOR,
    KW_AND_KVAR,
    KVA_AND_FACTOR,
    ALLOCATED,
    BILLED
  }

  double kw = 10;
  double kvar = Converter.kvar(10, 0.88);
  boolean powerFactorGiven;
  private Form form = Form.KW_AND_FACTOR;
  private double powerFactor = 0.88;
  private boolean factorChanged;
  private double kva;
  private double transformerKva;
  private double allocation = 0.5;
  private double billedKwh;
  private double billedDays = 30;
  private double peakOverMean = 4;

  /** Takes one of its properties, if this is one. */
  boolean set(String property, Value value) {
    switch (property) {
      case "kw" -> kw = value.number();
      case "kvar" -> kvar = value.number();
      case "kva" -> kva = value.number();
      case "pf" -> powerFactor = value.number();
      case "xfkva" -> transformerKva = value.number();
      case "allocationfactor" -> allocation = value.number();
      case "kwh" -> billedKwh = value.number();
      case "kwhdays" -> billedDays = value.positive();
      case "cfactor" -> peakOverMean = value.number();
      default -> {
        return false;
      }
    }
    powerFactorGiven = property.equals("pf") || (powerFactorGiven && !property.equals("kvar"));
    switch (property) {
      case "kw" -> form = Form.KW_AND_FACTOR;
      case "kvar" -> form = Form.KW_AND_KVAR;
      case "kva" -> form = Form.KVA_AND_FACTOR;
      case "pf" -> factorChanged = true;
      case "xfkva", "allocationfactor" -> {
        form = Form.ALLOCATED;
        if (transformerKva > 0) {
          setKw(transformerKva * allocation * Math.abs(powerFactor));
        }
      }
      case "kwh", "kwhdays", "cfactor" -> {
        form = Form.BILLED;
        setKw(billedKwh / (24 * billedDays) * peakOverMean);
      }
      default -> {}
    }
    return true;
  }

  void takePeak(Complex peak) {
    kw = peak.getReal();
    kvar = peak.getImaginary();
    form = powerFactorGiven ? Form.KW_AND_FACTOR : Form.KW_AND_KVAR;
  }

  /** Works out the rest from what was given. */
  void derive() {
    if (form == Form.KW_AND_KVAR) {
      kva = Math.hypot(kw, kvar);
      powerFactor = kva == 0 ? powerFactor : kw / kva * (kvar == 0 ? 1 : Math.signum(kw * kvar));
    } else if (form == Form.KVA_AND_FACTOR) {
      setKw(kva * Math.abs(powerFactor));
    } else if (form == Form.KW_AND_FACTOR || factorChanged) {
      setKw(kw);
    }
    factorChanged = false;
  }

  private void setKw(double given) {
    kw = given;
    kvar = Converter.kvar(kw, powerFactor);
    if (!Double.isFinite(kvar)) {
      throw new ScriptFault(
          "its power factor {} must be from -1 to 1, and not 0", Faults.show(powerFactor));
    }
  }

  void copy(Demand other) {
    form = other.form;
    kw = other.kw;
    kvar = other.kvar;
    kva = other.kva;
    powerFactor = other.powerFactor;
    transformerKva = other.transformerKva;
    allocation = other.allocation;
  }
}
