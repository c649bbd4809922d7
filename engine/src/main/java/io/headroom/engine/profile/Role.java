package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What a column is for, and so which values make sense in it. */
enum Role {
  /** One far above 1 is more likely kW or a percentage. A feeder with PV may export at noon. */
  LOAD("the loads", -20, 20),

  /** Shares of capacity. Measured ones dip below 0 at night, and pass 1 on cold bright days. */
  PV("capacity", -0.05, 1.5),

  /** Storage changes its sign. */
  GENERATION("existing generation", -20, 20);

  /** More rows than this that never fall are a meter's readings. */
  private static final int LONGEST_RISE = 24;

  private final String subject;
  private final double lowest;
  final double highest;

  Role(String subject, double lowest, double highest) {
    this.subject = subject;
    this.lowest = lowest;
    this.highest = highest;
  }

  /**
   * A column's values as factors. An empty base stands for the peak, and NaN for a value whose
   * fault has been noted.
   */
  double[] factors(
      double[] values, OptionalDouble base, String heading, long[] line, ProfileFaults place) {
    double peak = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    double one = base.orElse(peak > 0 ? peak : 1);
    double[] factors = Arrays.stream(values).map(value -> value / one).toArray();
    String name = Faults.quote(heading);
    boolean advised = false;
    for (int i = 0; i < values.length; i++) {
      String found = factors[i] < lowest || factors[i] > highest ? Faults.show(values[i]) : "";
      if (factors[i] < lowest && this == PV) {
        place.fault(line[i], name + " is " + found + ", but must be 0 or more");
      } else if (!found.isEmpty() && !advised) {
        advised = true;
        place.fault(
            line[i],
            "%s is %s and reaches %s, too much for a factor on %s; say which value stands for 1 with `%s-base`%s"
                .formatted(
                    name,
                    found,
                    Faults.show(peak),
                    subject,
                    place.setting(),
                    base.isPresent()
                        ? " 100 for percentages, or `"
                            + place.setting()
                            + "-base` peak for measured power"
                        : ""));
      }
    }
    long negative = Arrays.stream(factors).filter(factor -> factor < 0).count();
    if (base.isEmpty() && negative > 0 && peak <= 0) {
      place.fault(line[0], name + " is never above 0, so it has no peak; change its sign");
    } else if (this == LOAD && negative > 0 && !heading.endsWith("_qload")) {
      place.warn(
          "%s is negative in %d of its rows, where the loads feed in".formatted(name, negative));
    }
    if (neverFalls(values)) {
      place.warn(
          name + " only rises, as a meter's readings do; a profile needs each step's own value");
    }
    return this == PV ? shares(factors, name, place) : factors;
  }

  private static double[] shares(double[] factors, String name, ProfileFaults place) {
    long cut = Arrays.stream(factors).filter(factor -> factor < 0 || factor > 1).count();
    if (cut > 0) {
      place.warn(
          "%s is a little below 0 or above 1 in %d of its rows, and is taken as 0 or 1 there"
              .formatted(name, cut));
    }
    return Arrays.stream(factors).map(factor -> Math.max(0, Math.min(1, factor))).toArray();
  }

  private static boolean neverFalls(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
        && IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count()
            > LONGEST_RISE;
  }
}
