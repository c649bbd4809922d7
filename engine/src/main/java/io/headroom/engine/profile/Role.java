package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** What a profile is for, and so which values make sense in it. */
enum Role {
  /** Factors on the loads. One far above 1 is more likely kW or a percentage. */
  LOAD("load", 0, 20, Double.POSITIVE_INFINITY),

  /** Shares of capacity. Measured ones dip below 0 at night, and pass 1 on cold bright days. */
  PV("pv", -0.05, 1.5, 1);

  /** As in the names of the options. */
  final String word;

  private final double lowest;
  private final double highest;
  private final double cutAt;

  Role(String word, double lowest, double highest, double cutAt) {
    this.word = word;
    this.lowest = lowest;
    this.highest = highest;
    this.cutAt = cutAt;
  }

  /** Turns a column's values into factors, in place. An empty base stands for the peak. */
  void toFactors(
      double[] values,
      OptionalDouble base,
      String heading,
      long[] line,
      Place place,
      Consumer<String> warnings) {
    double peak = Arrays.stream(values).max().orElse(0);
    double one = base.orElse(peak > 0 ? peak : 1);
    int cut = 0;
    boolean tooHigh = false;
    for (int i = 0; i < values.length; i++) {
      double factor = values[i] / one;
      if (factor > highest && !tooHigh) {
        tooHigh = true;
        place.fault(
            line[i],
            "%s is %s and reaches %s, too much for a factor on %s; say which value stands for 1 with --%s-base 100 for percentages, or --%s-base peak for measured power"
                .formatted(
                    heading,
                    Faults.show(values[i]),
                    Faults.show(peak),
                    this == PV ? "capacity" : "the loads",
                    word,
                    word));
      } else if (factor < lowest) {
        place.fault(line[i], heading + " is " + Faults.show(values[i]) + ", but must be 0 or more");
      }
      values[i] = Math.max(0, Math.min(cutAt, factor));
      cut += values[i] == factor ? 0 : 1;
    }
    if (cut > 0) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s: %s is a little below 0 or above 1 in %d of its rows, and is taken as 0 or 1 there",
              place.name(),
              heading,
              cut));
    }
  }
}
