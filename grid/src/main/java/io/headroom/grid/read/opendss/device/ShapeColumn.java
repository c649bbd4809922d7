package io.headroom.grid.read.opendss.device;

import io.headroom.grid.file.Limits;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A shape's numbers, read when first needed and never changed. */
final class ShapeColumn {
  static final ShapeColumn NONE = new ShapeColumn(() -> new double[0]);

  private final Supplier<double[]> source;
  private final int normalisings;
  private double @Nullable [] values;

  ShapeColumn(Supplier<double[]> source) {
    this(source, 0);
  }

  private ShapeColumn(Supplier<double[]> source, int normalisings) {
    this.source = source;
    this.normalisings = normalisings;
  }

  double[] values() {
    double[] known = values;
    if (known == null) {
      known = source.get();
      values = known;
    }
    return known;
  }

  /** The position of the first value that is farthest from 0. */
  int peak() {
    double[] all = values();
    int peak = 0;
    for (int i = 1; i < all.length; i++) {
      peak = Math.abs(all[i]) > Math.abs(all[peak]) ? i : peak;
    }
    return peak;
  }

  /** The values over a base, or over their largest where that is not above 0. */
  ShapeColumn normalised(double base) {
    if (normalisings == Limits.NESTING) {
      throw new ScriptFault("the shape has " + Limits.past(Limits.NESTING, "normalisings"));
    }
    Supplier<double[]> given = source;
    return new ShapeColumn(
        () -> {
          double[] all = given.get();
          double by = base > 0 ? base : Arrays.stream(all).map(Math::abs).max().orElse(0);
          return by == 0 ? all : Arrays.stream(all).map(value -> value / by).toArray();
        },
        normalisings + 1);
  }
}
