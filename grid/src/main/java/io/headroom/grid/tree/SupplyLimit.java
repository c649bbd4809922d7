package io.headroom.grid.tree;

import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import io.headroom.grid.model.OperatingPoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One end of the range of what a source, or a generator that holds its voltage, may supply.
 *
 * @param kind SOURCE_POWER or REACTIVE_POWER
 * @param node the source's or the generator's
 * @param sign 1 for the upper end, -1 for the lower
 * @param limit in MW or Mvar
 */
public record SupplyLimit(Limit.Kind kind, int node, int sign, double limit) {
  /** The finite ends. Several sources at one bus add up. */
  static List<SupplyLimit> of(Feeder feeder, Topology topology) {
    List<SupplyLimit> all = new ArrayList<>();
    Map<Integer, double[]> sums = new LinkedHashMap<>();
    for (Source source : feeder.sources()) {
      double[] sum = sums.computeIfAbsent(topology.nodeOf[source.bus()], node -> new double[4]);
      sum[0] += source.minMw();
      sum[1] += source.maxMw();
      sum[2] += source.minMvar();
      sum[3] += source.maxMvar();
    }
    sums.forEach(
        (node, sum) -> {
          all.addAll(ends(Limit.Kind.SOURCE_POWER, node, sum[0], sum[1]));
          all.addAll(ends(Limit.Kind.REACTIVE_POWER, node, sum[2], sum[3]));
        });
    for (Regulator held : feeder.regulators()) {
      int node = topology.nodeOf[held.bus()];
      if (node != Topology.NONE && node < topology.size) {
        all.addAll(ends(Limit.Kind.REACTIVE_POWER, node, held.minMvar(), held.maxMvar()));
      }
    }
    return all.stream().filter(end -> Double.isFinite(end.limit)).toList();
  }

  private static List<SupplyLimit> ends(Limit.Kind kind, int node, double least, double most) {
    return List.of(new SupplyLimit(kind, node, -1, least), new SupplyLimit(kind, node, 1, most));
  }

  /** How far the power may be beyond the limit and still count as kept. */
  public double tolerance() {
    return OperatingPoint.LOADING_TOLERANCE * Math.max(1, Math.abs(limit));
  }

  /** What is supplied in a power flow. */
  double value(State state) {
    double pu =
        kind == Limit.Kind.SOURCE_POWER
            ? -state.p[node]
            : node < state.network.size ? state.heldQ[node] : -state.q[node];
    return pu * state.network.baseMva;
  }

  /** How far a power flow passes the limit, in multiples of the tolerance. */
  double excess(State state) {
    return sign * (value(state) - limit) / tolerance();
  }

  /** The same limit or, where a power flow breaks it, one that lies this share beyond. */
  SupplyLimit easedTo(State state, double marginShare) {
    double value = value(state);
    return excess(state) > 0
        ? new SupplyLimit(
            kind, node, sign, value + sign * Math.max(marginShare * Math.abs(value), tolerance()))
        : this;
  }
}
