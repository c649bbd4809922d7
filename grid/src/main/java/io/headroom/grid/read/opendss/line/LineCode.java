package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;

/** Values per unit of length that lines share. */
public final class LineCode extends Definition {
  public static final Kind KIND =
      new Kind(
          "LineCode",
          """
          nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps (emergamps)
          (faultrate) (pctperm) (repair) kron rg xg rho neutral b1 b0 (seasons) (ratings)
          (linetype) like""",
          LineCode::new);

  final LineValues values = new LineValues();
  int phases = 3;
  LengthUnit unit = LengthUnit.NONE;
  double baseHertz;
  double normalAmps = 400;
  private int neutral = 3;

  private LineCode(Origin origin) {
    super(origin);
    baseHertz = catalog().conditions().baseHertz;
    values.fromSequences(phases, baseHertz);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "nphases" -> setPhases(value.integer(1, Budget.CONDUCTORS));
      case "units" -> unit = LengthUnit.of(value);
      case "basefreq" -> baseHertz = value.positive();
      case "normamps" -> normalAmps = value.number();
      case "neutral" -> neutral = value.integer(0, Budget.CONDUCTORS);
      case "rg", "xg", "rho" -> values.setEarth(property, value);
      case "kron" -> {
        if (value.yes() && !values.bySequence && neutral > 0) {
          groundNeutral();
        }
      }
      default -> {
        if (!values.set(property, value, phases, baseHertz)) {
          super.set(property, value);
        }
      }
    }
  }

  private void setPhases(int count) {
    if (count != phases) {
      phases = count;
      neutral = count;
      values.fromSequences(phases, baseHertz);
    }
    values.bySequence = true;
  }

  private void groundNeutral() {
    if (phases == 1 || neutral > phases) {
      throw new ScriptFault("the code has no neutral conductor " + neutral + " to eliminate");
    }
    values.setMatrices(matrices().grounded(neutral - 1));
    phases--;
    neutral = 0;
  }

  LineMatrices matrices() {
    return values.matrices(phases, baseHertz);
  }

  @Override
  protected void copy(Definition model) {
    LineCode other = (LineCode) model;
    phases = other.phases;
    baseHertz = other.baseHertz;
    normalAmps = other.normalAmps;
    neutral = other.neutral;
    values.copySequences(other.values);
    values.copyEarth(other.values);
    values.setMatrices(other.matrices());
    if (!other.values.bySequence || other.unit != LengthUnit.NONE) {
      warn("like gives a line code neither units nor matrices, as in OpenDSS");
    }
  }

  @Override
  protected void finishEdit() {
    if (values.bySequence) {
      values.fromSequences(phases, baseHertz);
    }
  }
}
