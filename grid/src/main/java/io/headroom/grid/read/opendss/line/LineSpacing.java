package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;
import java.util.Arrays;

/** Where conductors hang, whatever they are. */
public final class LineSpacing extends Definition {
  public static final Kind KIND =
      new Kind("LineSpacing", "nconds nphases x h units like", LineSpacing::new);

  int phases = 3;
  double[] x = new double[3];
  double[] height = new double[3];
  LengthUnit unit = LengthUnit.FOOT;

  private LineSpacing(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "nconds" -> {
        x = Arrays.copyOf(x, value.integer(1, Budget.CONDUCTORS));
        height = Arrays.copyOf(height, x.length);
        unit = LengthUnit.FOOT;
      }
      case "nphases" -> phases = value.integer(1, Budget.CONDUCTORS);
      case "x" -> x = value.numbers(x.length);
      case "h" -> height = value.numbers(x.length);
      case "units" -> unit = LengthUnit.of(value);
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    LineSpacing other = (LineSpacing) model;
    phases = other.phases;
    x = other.x;
    height = other.height;
    unit = other.unit;
  }
}
