package io.headroom.grid.read.opendss.line;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Conditions;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A line, cable or switch, as a pi section. Of its ways to get an impedance, the last one counts.
 */
public final class Line extends Element {
  public static final Kind KIND =
      new Kind(
          "Line",
          """
          bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg
          rho geometry units spacing wires earthmodel cncables tscables b1 b0 (seasons) (ratings)
          (linetype)"""
              + Kind.DELIVERY,
          Line::new);

  /** What OpenDSS puts at each end in place of the charging, where it seeks voltage bases. */
  private static final Complex NO_LOAD_SIEMENS = new Complex(0, 4.2e-8);

  private final LineValues values = new LineValues();
  private double length = 1;
  private LengthUnit unit = LengthUnit.NONE;

  /** How many of the length's units make the one that the values are per. */
  private double unitsPerValue = 1;

  private @Nullable LengthUnit codeUnit;
  private @Nullable LineGeometry geometry;
  private @Nullable CrossSection spaced;
  private String earthModel;
  private double normalAmps = 400;
  private boolean capacitanceGiven;
  private boolean earthGiven;

  /** Whether sequence values wait to replace the matrices, even matrices that came after them. */
  private boolean sequencesPending;

  private Line(Origin origin) {
    super(origin);
    earthModel = catalog().conditions().earthModel;
  }

  /** The earth model that a value names. */
  public static String earthModel(Value value) {
    return value.choice("carson", "fullcarson", "deri");
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "linecode" -> take(catalog().require(LineCode.KIND, value, LineCode.class));
      case "geometry" -> take(catalog().require(LineGeometry.KIND, value, LineGeometry.class));
      case "spacing" -> take(catalog().require(LineSpacing.KIND, value, LineSpacing.class));
      case "wires", "cncables", "tscables" -> takeWires(property, value);
      case "length" -> length = value.number();
      case "units" -> setUnit(LengthUnit.of(value));
      case "phases" -> setPhases(value.integer(1, Budget.CONDUCTORS));
      case "earthmodel" -> earthModel = earthModel(value);
      case "normamps" -> normalAmps = value.number();
      case "rg", "xg", "rho" -> {
        values.setEarth(property, value);
        earthGiven |= property.equals("rho");
        shareEarth();
      }
      case "switch" -> {
        if (value.yes()) {
          becomeSwitch();
        }
      }
      default -> setOwnValue(property, value);
    }
  }

  private void setOwnValue(String property, Value value) {
    if (property.endsWith("matrix")) {
      fitMatrices();
    }
    if (!values.set(property, value, phases, baseHertz)) {
      super.set(property, value);
      return;
    }
    values.bySequence = !property.endsWith("matrix");
    sequencesPending |= values.bySequence;
    capacitanceGiven |= property.startsWith("c") || property.startsWith("b");
    forgetShared();
    forgetUnits();
  }

  private void take(LineCode code) {
    forgetShared();
    phases = code.phases;
    baseHertz = code.baseHertz;
    normalAmps = code.normalAmps;
    codeUnit = code.unit;
    unitsPerValue = code.unit.in(unit);
    values.copyEarth(code.values);
    values.bySequence = code.values.bySequence;
    values.setMatrices(code.matrices());
    if (values.bySequence) {
      values.copySequences(code.values);
      sequencesPending = false;
      if (phases == 1) {
        fromSequences();
      }
    }
  }

  private void take(LineGeometry shared) {
    forgetShared();
    geometry = shared;
    phases = Math.max(1, shared.layout.kept());
    normalAmps = shared.normalAmps;
    values.bySequence = false;
    sequencesPending = false;
    shareEarth();
  }

  private void take(LineSpacing spacing) {
    forgetShared();
    spaced = new CrossSection(spacing.x.length, spacing.phases);
    spaced.place(spacing);
    spaced.reduced = true;
    phases = spaced.kept();
    values.bySequence = false;
    sequencesPending = false;
    shareEarth();
  }

  private void takeWires(String property, Value names) {
    if (spaced == null) {
      throw new ScriptFault("the spacing must come first");
    }
    spaced.fill(property, names.list(), catalog());
    spaced.changed();
    normalAmps = spaced.normalAmps();
  }

  /** A line's resistivity becomes that of its geometry, and so of all lines that share it. */
  private void shareEarth() {
    CrossSection layout = layout();
    if (earthGiven && layout != null) {
      layout.setEarth(values.earthOhmMetres);
    }
  }

  private @Nullable CrossSection layout() {
    return geometry == null ? spaced : geometry.layout;
  }

  private void setUnit(LengthUnit given) {
    unitsPerValue = codeUnit == null ? unitsPerValue * unit.in(given) : codeUnit.in(given);
    unit = given;
  }

  private void setPhases(int count) {
    if (count == phases) {
      return;
    } else if (layout() != null || !(values.bySequence || sequencesPending)) {
      warn("its phases differ from those of its matrices or geometry, which count, as in OpenDSS");
      return;
    }
    phases = count;
    fromSequences();
  }

  private void becomeSwitch() {
    forgetShared();
    forgetUnits();
    values.r1 = 1;
    values.x1 = 1;
    values.r0 = 1;
    values.x0 = 1;
    values.c1Farads = 1.1e-9;
    values.c0Farads = 1e-9;
    length = 0.001;
    sequencesPending = true;
  }

  private void forgetShared() {
    codeUnit = null;
    geometry = null;
    spaced = null;
  }

  private void forgetUnits() {
    unit = LengthUnit.NONE;
    unitsPerValue = 1;
  }

  /** One phase alone has only positive-sequence values. */
  private void fromSequences() {
    if (phases == 1) {
      values.r0 = values.r1;
      values.x0 = values.x1;
      values.c0Farads = values.c1Farads;
    }
    values.fromSequences(phases, baseHertz);
    sequencesPending = false;
  }

  /** A geometry may have changed the phases since the matrices were made. */
  private LineMatrices fitMatrices() {
    LineMatrices matrices = values.matrices(phases, baseHertz);
    return matrices.ohms().size() == phases ? matrices : values.fromSequences(phases, baseHertz);
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Line other = (Line) model;
    if (other.layout() != null) {
      throw new ScriptFault("like does not copy a geometry or spacing; name it on this line");
    }
    values.copySequences(other.values);
    values.setMatrices(other.fitMatrices());
    values.bySequence = other.values.bySequence;
    length = other.length;
    normalAmps = other.normalAmps;
    capacitanceGiven = other.capacitanceGiven;
  }

  @Override
  protected void assemble(Assembly assembly) {
    CrossSection layout = layout();
    LineMatrices per = layout == null ? ownMatrices() : perMetre(layout);
    double span = layout == null ? length / unitsPerValue : length * unit.metres;
    requireConductors(per.ohms());
    ComplexMatrix charging =
        assembly.purpose() == Assembly.Purpose.NO_LOAD
            ? Matrices.diagonal(2 * phases, NO_LOAD_SIEMENS)
            : Matrices.atBothEnds(Matrices.scaled(per.siemens(), span / 2, span / 2));
    assembly.add(
        this,
        new Block(
            id(),
            Block.Kind.LINE,
            List.of(assembly.terminal(this, 0, phases), assembly.terminal(this, 1, phases)),
            phases,
            List.of(Math.max(0, normalAmps)),
            charging,
            Optional.of(Block.Series.of(Matrices.scaled(per.ohms(), span, span))),
            Optional.empty()));
  }

  /** OpenDSS works a spacing out before it turns to the line's earth model, and so lags by one. */
  private LineMatrices perMetre(CrossSection layout) {
    Conditions conditions = catalog().conditions();
    if (geometry == null) {
      layout.prefer(conditions.earthModelInUse);
    }
    conditions.earthModelInUse = earthModel;
    return layout.perMetre(earthModel, conditions.hertz);
  }

  private LineMatrices ownMatrices() {
    if (sequencesPending) {
      if (!capacitanceGiven) {
        // The default capacitances are per 1,000 ft.
        values.c1Farads /= LengthUnit.KILOFOOT.in(unit);
        values.c0Farads /= LengthUnit.KILOFOOT.in(unit);
        capacitanceGiven = true;
      }
      fromSequences();
    }
    return values.atFrequency(fitMatrices(), baseHertz, frequencyRatio());
  }

  private void requireConductors(ComplexMatrix ohms) {
    if (ohms.size() != phases) {
      throw new ScriptFault("its geometry's conductors have changed since it was named");
    }
    for (int i = 1; i < phases; i++) {
      if ((ohms.get(i, i).abs() == 0) != (ohms.get(0, 0).abs() == 0)) {
        throw new ScriptFault("its matrices have fewer rows than its " + phases + " phases");
      }
    }
  }
}
