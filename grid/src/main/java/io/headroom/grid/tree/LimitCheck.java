package io.headroom.grid.tree;

import static io.headroom.grid.model.OperatingPoint.LOADING_TOLERANCE;
import static io.headroom.grid.model.OperatingPoint.VOLTAGE_TOLERANCE_PU;

import io.headroom.grid.Limit;
import io.headroom.grid.model.OperatingPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Holds a power flow against the voltage bands and the branch limits. */
final class LimitCheck {
  private record Found(Limit limit, double excess) {}

  private LimitCheck() {}

  /** How far the worst limit is passed, in multiples of its tolerance; negative inside them all. */
  static double worstExcess(State state) {
    Network net = state.network;
    double volts = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < net.size; node++) {
      double vm = state.vmPu(node);
      volts = Math.max(volts, Math.max(vm - net.vmaxPu[node], net.vminPu[node] - vm));
    }
    double usage = Double.NEGATIVE_INFINITY;
    for (BranchLimit limit : net.branchLimits) {
      usage = Math.max(usage, limit.usage(state));
    }
    double worst = Math.max(volts / VOLTAGE_TOLERANCE_PU, (usage - 1) / LOADING_TOLERANCE);
    for (SupplyLimit limit : net.supplyLimits) {
      worst = Math.max(worst, limit.excess(state));
    }
    return worst;
  }

  /**
   * The excess of each limit: the bands' two ends by node, the branch limits, the supply limits.
   */
  static double[] excesses(State state) {
    Network net = state.network;
    double[] all = new double[2 * net.size + net.branchLimits.size() + net.supplyLimits.size()];
    int at = 0;
    for (int node = 0; node < net.size; node++) {
      double vm = state.vmPu(node);
      all[at++] = (vm - net.vmaxPu[node]) / VOLTAGE_TOLERANCE_PU;
      all[at++] = (net.vminPu[node] - vm) / VOLTAGE_TOLERANCE_PU;
    }
    for (BranchLimit limit : net.branchLimits) {
      all[at++] = (limit.usage(state) - 1) / LOADING_TOLERANCE;
    }
    for (SupplyLimit limit : net.supplyLimits) {
      all[at++] = limit.excess(state);
    }
    return all;
  }

  /**
   * The limits whose excess, in multiples of the tolerance, is above a threshold; the worst first.
   * A worth's index is a node for a voltage, and else a position in the network's branch or supply
   * limits.
   */
  static List<Limit> beyond(State state, double threshold, OperatingPoint.Worth worth) {
    Network net = state.network;
    List<Found> found = new ArrayList<>();
    for (int node = 0; node < net.size; node++) {
      double vm = state.vmPu(node);
      boolean high = vm - net.vmaxPu[node] >= net.vminPu[node] - vm;
      double bound = high ? net.vmaxPu[node] : net.vminPu[node];
      double excess = (high ? vm - bound : bound - vm) / VOLTAGE_TOLERANCE_PU;
      if (excess > threshold) {
        Limit.Kind kind = high ? Limit.Kind.VOLTAGE_MAX : Limit.Kind.VOLTAGE_MIN;
        found.add(
            new Found(
                new Limit(kind, net.bus(node).id(), vm, bound, worth.mw(kind, node)), excess));
      }
    }
    Found previous = null;
    for (int i = 0; i < net.branchLimits.size(); i++) {
      BranchLimit row = net.branchLimits.get(i);
      double usage = row.usage(state);
      double excess = (usage - 1) / LOADING_TOLERANCE;
      if (excess > threshold) {
        Limit limit =
            new Limit(
                row.kind(),
                net.branchId(row),
                usage * row.limit(),
                row.limit(),
                worth.mw(row.kind(), i));
        Found next = new Found(limit, excess);
        if (previous != null
            && previous.limit.kind() == limit.kind()
            && previous.limit.at().equals(limit.at())) {
          next = bothEnds(found.remove(found.size() - 1), next);
        }
        found.add(next);
        previous = next;
      }
    }
    for (int i = 0; i < net.supplyLimits.size(); i++) {
      SupplyLimit end = net.supplyLimits.get(i);
      if (end.excess(state) > threshold) {
        Limit limit =
            new Limit(
                end.kind(),
                net.bus(end.node()).id(),
                end.value(state),
                end.limit(),
                worth.mw(end.kind(), i));
        found.add(new Found(limit, end.excess(state)));
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(f -> -f.excess))
        .map(Found::limit)
        .toList();
  }

  /** A rating is one limit to the user: its worse end, with the worth of easing both. */
  private static Found bothEnds(Found one, Found other) {
    Limit worse = (one.excess >= other.excess ? one : other).limit;
    OptionalDouble worth =
        worse.worthMw().isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(one.limit.worthMw().orElse(0) + other.limit.worthMw().orElse(0));
    return new Found(
        new Limit(worse.kind(), worse.at(), worse.value(), worse.limit(), worth),
        Math.max(one.excess, other.excess));
  }
}
