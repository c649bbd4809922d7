package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;

/** A cross-section that lines share, given one conductor after another. */
public final class LineGeometry extends Definition {
  public static final Kind KIND =
      new Kind(
          "LineGeometry",
          """
          nconds nphases cond wire x h units normamps (emergamps) reduce spacing wires cncable
          tscable cncables tscables (seasons) (ratings) (linetype) like""",
          LineGeometry::new);

  CrossSection layout = new CrossSection(0, 0);
  double normalAmps;
  private int active;
  private LengthUnit lastUnit = LengthUnit.FOOT;

  private LineGeometry(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "nconds" -> {
        boolean reduced = layout.reduced;
        restart(new CrossSection(value.integer(1, Budget.CONDUCTORS), layout.phases));
        layout.reduced = reduced;
      }
      case "nphases" -> layout.phases = value.integer(1, Budget.CONDUCTORS);
      case "cond" -> {
        active = value.integer(1, Math.max(1, layout.slots.length)) - 1;
        slot().unit = slot().unit == null ? lastUnit : slot().unit;
      }
      case "wire", "cncable", "tscable" ->
          slot().wire =
              catalog().require(ConductorData.kindOf(property), value, ConductorData.class);
      case "wires", "cncables", "tscables" -> {
        layout.fill(property, value.list(), catalog());
        active = Math.max(0, layout.slots.length - 1);
      }
      case "x" -> slot().x = value.number();
      case "h" -> slot().height = value.number();
      case "units" -> {
        lastUnit = LengthUnit.of(value);
        slot().unit = lastUnit;
      }
      case "spacing" -> {
        LineSpacing spacing = catalog().require(LineSpacing.KIND, value, LineSpacing.class);
        layout.place(spacing);
        lastUnit = spacing.unit;
      }
      case "normamps" -> normalAmps = value.number();
      case "reduce" -> layout.reduced = value.yes();
      default -> super.set(property, value);
    }
    if (normalAmps == 0
        && !property.equals("normamps")
        && (active == 0 || property.endsWith("s"))) {
      normalAmps = Math.max(0, layout.normalAmps());
    }
    layout.changed();
  }

  private CrossSection.Slot slot() {
    if (layout.slots.length == 0) {
      throw new ScriptFault("nconds must come first");
    }
    return layout.slots[active];
  }

  private void restart(CrossSection fresh) {
    layout = fresh;
    active = 0;
    lastUnit = LengthUnit.FOOT;
  }

  @Override
  protected void copy(Definition model) {
    LineGeometry other = (LineGeometry) model;
    restart(other.layout.copy());
    layout.prefer(catalog().conditions().earthModelInUse);
    normalAmps = other.normalAmps;
  }
}
