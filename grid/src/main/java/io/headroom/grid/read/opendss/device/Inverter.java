package io.headroom.grid.read.opendss.device;

import io.headroom.grid.circuit.Curve;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What PV systems and storage units share: the limits that an inverter puts on their power. */
abstract class Inverter extends Producer {
  double ratedKva;
  double cutInPercent;
  double cutOutPercent;
  boolean on = true;
  private @Nullable XyCurve efficiency;
  private double powerFactor = 1;

  /** NaN while the power factor decides. */
  private double wantedKvar = Double.NaN;

  private double mostKvar;
  private double mostKvarAbsorbed;
  private boolean mostGiven;
  private boolean mostAbsorbedGiven;
  private double noVarsPercent;
  private double fullVarsPercent;
  private boolean varsFollowInverter;
  private boolean wattsFirst;
  private boolean factorFirst;
  private boolean currentLimited;
  private boolean gridForming;

  Inverter(Origin origin, double ratedKva, double cutPercent) {
    super(origin);
    this.ratedKva = ratedKva;
    mostKvar = ratedKva;
    mostKvarAbsorbed = ratedKva;
    cutInPercent = cutPercent;
    cutOutPercent = cutPercent;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "pf" -> {
        powerFactor = value.powerFactor();
        wantedKvar = Double.NaN;
      }
      case "kvar" -> wantedKvar = value.number();
      case "kva" -> {
        ratedKva = Math.max(0, value.number());
        mostKvar = mostGiven ? mostKvar : ratedKva;
        mostKvarAbsorbed = mostGiven || mostAbsorbedGiven ? mostKvarAbsorbed : ratedKva;
      }
      case "kvarmax" -> {
        mostKvar = Math.abs(value.number());
        mostKvarAbsorbed = mostAbsorbedGiven ? mostKvarAbsorbed : mostKvar;
        mostGiven = true;
      }
      case "kvarmaxabs" -> {
        mostKvarAbsorbed = Math.abs(value.number());
        mostAbsorbedGiven = true;
      }
      case "%cutin" -> cutInPercent = value.number();
      case "%cutout" -> cutOutPercent = value.number();
      case "%pminnovars" -> noVarsPercent = value.number();
      case "%pminkvarmax" -> fullVarsPercent = value.number();
      case "effcurve" -> efficiency = catalog().require(XyCurve.KIND, value, XyCurve.class);
      case "varfollowinverter" -> varsFollowInverter = value.yes();
      case "wattpriority" -> wattsFirst = value.yes();
      case "pfpriority" -> factorFirst = value.yes();
      case "limitcurrent" -> currentLimited = value.yes();
      case "model" -> {
        model = value.integer(1, 7);
        if (model > 3) {
          warn("an inverter has no such model, and so keeps a constant power");
        }
      }
      case "controlmode" -> gridForming = value.key().equals("gfm");
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Inverter other = (Inverter) model;
    ratedKva = other.ratedKva;
    cutInPercent = other.cutInPercent;
    cutOutPercent = other.cutOutPercent;
    efficiency = other.efficiency;
    powerFactor = other.powerFactor;
    wantedKvar = other.wantedKvar;
    mostKvar = other.mostKvar;
    mostKvarAbsorbed = other.mostKvarAbsorbed;
    noVarsPercent = other.noVarsPercent;
    fullVarsPercent = other.fullVarsPercent;
    varsFollowInverter = other.varsFollowInverter;
    wattsFirst = other.wattsFirst;
    factorFirst = other.factorFirst;
    currentLimited = other.currentLimited;
  }

  /** The share of so many kW that gets through. */
  final double efficiency(double kw) {
    return efficiency == null || ratedKva == 0 ? 1 : efficiency.at(kw / ratedKva);
  }

  /** All that decides its output for a given input, to tell inverters that are alike. */
  List<Object> settings() {
    return List.of(
        ratedKva,
        cutInPercent,
        cutOutPercent,
        Optional.ofNullable(efficiency),
        powerFactor,
        wantedKvar,
        mostKvar,
        mostKvarAbsorbed,
        noVarsPercent,
        fullVarsPercent,
        varsFollowInverter,
        wattsFirst,
        factorFirst);
  }

  /** The kW and kvar that it feeds in for so many kW, of a source that is rated so. */
  final Complex output(double offeredKw, double ratedKw, boolean running, boolean idle) {
    boolean byFactor = Double.isNaN(wantedKvar);
    double wanted = byFactor ? kvar(offeredKw, powerFactor) : wantedKvar;
    double limit = wanted > 0 ? mostKvar : mostKvarAbsorbed;
    double percent = 100 * Math.abs(offeredKw) / ratedKw;
    boolean ramped = !idle && percent < fullVarsPercent;
    if ((!idle && percent < noVarsPercent) || (!running && varsFollowInverter)) {
      wanted = 0;
    } else if (ramped) {
      limit *= percent / fullVarsPercent;
    }
    double kvar = Math.copySign(Math.min(limit, Math.abs(wanted)), wanted);
    boolean keepsFactor = factorFirst && !idle;
    double kw = keepsFactor && !ramped && kvar != wanted ? offeredKw * kvar / wanted : offeredKw;
    double kva = Math.hypot(kw, kvar);
    if (kva <= ratedKva) {
      return new Complex(kw, kvar);
    } else if (keepsFactor) {
      return new Complex(kw, kvar).multiply(ratedKva / kva);
    }
    return wattsFirst || idle
        ? new Complex(capped(kw), rest(kw, kvar))
        : new Complex(rest(kvar, kw), capped(kvar));
  }

  private double capped(double power) {
    return Math.copySign(Math.min(ratedKva, Math.abs(power)), power);
  }

  /** What the rating leaves for the second power beside the first. */
  private double rest(double first, double second) {
    return Math.copySign(Math.sqrt(Math.max(0, ratedKva * ratedKva - first * first)), second);
  }

  final boolean currentLimited() {
    return currentLimited;
  }

  final Curve curve(boolean holdsCurrent) {
    refuseBalancing();
    if (model == 3) {
      throw plugIn();
    } else if (gridForming) {
      throw new ScriptFault("Headroom does not model a grid-forming inverter");
    } else if (model == 2) {
      return Curves.impedance(impedanceFactor());
    }
    return holdsCurrent
        ? Curves.currentLimited(minPu, 1)
        : Curves.generator(band(), 0, false, impedanceFactor());
  }
}
