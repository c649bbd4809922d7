package io.headroom.grid.circuit.model;

import io.headroom.grid.Limit;
import io.headroom.grid.model.OperatingPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The range that each gauge must keep. Nothing may write to the arrays. */
public final class Bounds {
  /** By gauge, in its unit; minus infinity where there is none. */
  public final double[] lower;

  /** By gauge, in its unit; infinity where there is none. */
  public final double[] upper;

  /** The limits that were eased, as they were before. */
  final List<Limit> held;

  private final List<Gauge> gauges;

  /** For the bottom and then the top of each gauge, the reciprocal of its tolerance. */
  private final double[] perTolerance;

  private record Found(Limit limit, double excess) {}

  /** The study's own. */
  Bounds(List<Gauge> gauges) {
    this(
        gauges,
        gauges.stream().mapToDouble(Gauge::lower).toArray(),
        gauges.stream().mapToDouble(Gauge::upper).toArray(),
        List.of());
  }

  private Bounds(List<Gauge> gauges, double[] lower, double[] upper, List<Limit> held) {
    this.gauges = gauges;
    this.lower = lower;
    this.upper = upper;
    this.held = held;
    perTolerance = new double[2 * lower.length];
    for (int end = 0; end < perTolerance.length; end++) {
      double bound = (end % 2 == 0 ? lower : upper)[end / 2];
      perTolerance[end] = Double.isFinite(bound) ? 1 / gauges.get(end / 2).tolerance(bound) : 1;
    }
  }

  /** The same with each bound that these values pass moved beyond them. */
  Bounds easedTo(double[] values, double marginPu, double marginShare) {
    double[] low = lower.clone();
    double[] high = upper.clone();
    for (int i = 0; i < values.length; i++) {
      boolean voltage = gauges.get(i).kind() == Limit.Kind.VOLTAGE_MAX;
      double margin = voltage ? marginPu : marginShare * Math.abs(values[i]);
      low[i] = values[i] < low[i] ? values[i] - margin : low[i];
      high[i] = values[i] > high[i] ? values[i] + margin : high[i];
    }
    List<Limit> moved = beyond(values, 0, OperatingPoint.Worth.UNKNOWN);
    return new Bounds(gauges, low, high, Stream.concat(held.stream(), moved.stream()).toList());
  }

  /** How far the bottom and then the top of each gauge is passed, in multiples of its tolerance. */
  double[] excesses(double[] values) {
    double[] excesses = new double[perTolerance.length];
    for (int i = 0; i < values.length; i++) {
      excesses[2 * i] = (lower[i] - values[i]) * perTolerance[2 * i];
      excesses[2 * i + 1] = (values[i] - upper[i]) * perTolerance[2 * i + 1];
    }
    return excesses;
  }

  /** The limits whose excess is above a threshold, the worst first. */
  List<Limit> beyond(double[] values, double threshold, OperatingPoint.Worth worth) {
    double[] excesses = excesses(values);
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      boolean top = excesses[2 * i + 1] >= excesses[2 * i];
      double excess = excesses[top ? 2 * i + 1 : 2 * i];
      if (excess > threshold) {
        Gauge gauge = gauges.get(i);
        Limit limit =
            gauge.limit(top, values[i], (top ? upper : lower)[i], worth.mw(gauge.kind(top), i));
        add(found, new Found(limit, excess));
      }
    }
    found.sort(Comparator.comparingDouble(one -> -one.excess));
    return found.stream().map(Found::limit).toList();
  }

  /**
   * A rating at both ends is one limit to the user: its worse end, with the worth of easing both.
   */
  private static void add(List<Found> found, Found next) {
    Found last = found.isEmpty() ? null : found.get(found.size() - 1);
    if (last == null
        || last.limit.kind() != next.limit.kind()
        || !last.limit.at().equals(next.limit.at())
        || !last.limit.phase().equals(next.limit.phase())) {
      found.add(next);
      return;
    }
    Limit worse = (last.excess >= next.excess ? last : next).limit;
    OptionalDouble both =
        worse.worthMw().isEmpty()
            ? worse.worthMw()
            : OptionalDouble.of(last.limit.worthMw().orElse(0) + next.limit.worthMw().orElse(0));
    Limit merged =
        new Limit(worse.kind(), worse.at(), worse.value(), worse.limit(), both, worse.phase());
    found.set(found.size() - 1, new Found(merged, Math.max(last.excess, next.excess)));
  }
}
