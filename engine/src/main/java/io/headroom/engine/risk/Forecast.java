package io.headroom.engine.risk;

import io.headroom.grid.model.OperatingPoint;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells how many more roofs are safe, from what each one alone does to every limit. Each effect is
 * taken as somewhat worse than it was measured, since effects do not quite add up.
 */
final class Forecast {
  /** The share by which a roof's effect may grow when others are connected. */
  private static final double DOUBT = 0.25;

  /** Beyond these products of roofs and limits, a forecast costs too much time or memory. */
  private static final long MOST_MEASURED = 500_000_000;

  private static final long MOST_KEPT = 25_000_000;

  /** The limits that all roofs together could break. */
  private final int[] watched;

  /** For each roof, what it adds to each watched limit's excess. */
  private final float[][] effects;

  private Forecast(int[] watched, float[][] effects) {
    this.watched = watched;
    this.effects = effects;
  }

  /** Empty for a network that is too large. */
  static Optional<Forecast> of(
      OperatingPoint start, int roofs, IntFunction<Optional<OperatingPoint>> withOnly) {
    double[] base = start.excesses();
    if ((long) roofs * base.length > MOST_MEASURED) {
      return Optional.empty();
    }
    int[] all = IntStream.range(0, base.length).toArray();
    double[] worst = base.clone();
    IntStream.range(0, roofs)
        .parallel()
        .mapToObj(roof -> effect(base, withOnly.apply(roof), all))
        .forEachOrdered(effect -> Arrays.setAll(worst, i -> worst[i] + Math.max(0, effect[i])));
    int[] watched = Arrays.stream(all).filter(i -> worst[i] > 1).toArray();
    return (long) roofs * watched.length > MOST_KEPT
        ? Optional.empty()
        : Optional.of(
            new Forecast(
                watched,
                IntStream.range(0, roofs)
                    .parallel()
                    .mapToObj(roof -> effect(base, withOnly.apply(roof), watched))
                    .toArray(float[][]::new)));
  }

  /**
   * From a power flow of the first {@code kept} roofs, the first count that might break a limit.
   */
  int reach(OperatingPoint point, int[] order, int kept) {
    double[] now = point.excesses();
    float[] excess = new float[watched.length];
    for (int i = 0; i < excess.length; i++) {
      excess[i] = (float) now[watched[i]];
    }
    for (int count = kept; count < order.length; count++) {
      if (add(effects[order[count]], excess) > 1) {
        return count + 1;
      }
    }
    return order.length;
  }

  private static float add(float[] effect, float[] excess) {
    float worst = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < excess.length; i++) {
      excess[i] += effect[i];
      worst = Math.max(worst, excess[i]);
    }
    return worst;
  }

  /** A roof that has no power flow is left to the flows of the samples. */
  private static float[] effect(double[] base, Optional<OperatingPoint> point, int[] limits) {
    double[] reached = point.map(OperatingPoint::excesses).orElse(base);
    float[] effect = new float[limits.length];
    for (int i = 0; i < limits.length; i++) {
      double change = reached[limits[i]] - base[limits[i]];
      effect[i] = Double.isFinite(change) ? (float) (change + DOUBT * Math.abs(change)) : 0;
    }
    return effect;
  }
}
