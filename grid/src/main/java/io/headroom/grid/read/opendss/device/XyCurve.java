package io.headroom.grid.read.opendss.device;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.DataFile;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A function through points, such as an inverter's efficiency. It goes on straight at its ends. */
public final class XyCurve extends Definition {
  public static final Kind KIND =
      new Kind(
          "XYCurve",
          """
          npts points yarray xarray csvfile sngfile dblfile (x) (y) (xshift) (yshift) (xscale)
          (yscale) like""",
          XyCurve::new);

  private int points = Budget.NUMBERS;
  private double[] x = {};
  private double[] y = {};

  private XyCurve(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "npts" -> points = value.integer(1, Budget.NUMBERS);
      case "xarray" -> x = value.laterNumbers(points).get();
      case "yarray" -> y = value.laterNumbers(points).get();
      case "points" -> {
        double[] pairs = value.laterNumbers(2 * points).get();
        x = IntStream.range(0, pairs.length / 2).mapToDouble(i -> pairs[2 * i]).toArray();
        y = IntStream.range(0, pairs.length / 2).mapToDouble(i -> pairs[2 * i + 1]).toArray();
      }
      default -> {
        x = value.file(DataFile.Layout.of(property, 0, 2)).numbers(points);
        y = value.file(DataFile.Layout.of(property, 1, 2)).numbers(points);
      }
    }
  }

  @Override
  protected void copy(Definition model) {
    points = ((XyCurve) model).points;
    x = ((XyCurve) model).x;
    y = ((XyCurve) model).y;
  }

  /** The value at this place. */
  public double at(double place) {
    if (x.length == 0 || y.length < x.length) {
      throw new ScriptFault("it needs a y for each x").in(label());
    }
    return interpolate(x, y, place);
  }

  /** The value on the line through the two points around a place, or nearest to it. */
  static double interpolate(double[] x, double[] y, double place) {
    int found = Arrays.binarySearch(x, place);
    if (found >= 0 || x.length == 1) {
      return y[Math.max(0, found)];
    }
    int right = Math.max(1, Math.min(x.length - 1, -found - 1));
    double width = x[right] - x[right - 1];
    return width == 0
        ? y[right]
        : y[right] + (place - x[right]) / width * (y[right] - y[right - 1]);
  }
}
