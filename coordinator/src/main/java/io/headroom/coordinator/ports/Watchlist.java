package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.SlackRow;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The limits that are rows of the program. Few ever bind, so a limit becomes a row only once it is
 * nearly reached, and is the worst of its kind and phase in its part of the network.
 */
final class Watchlist {
  /** Breaking a limit by its whole range costs this many times the objective's size. */
  static final double PRICE = 1e5;

  /** A limit is nearly reached within this share of its range. */
  private static final double NEAR = 0.05;

  /** Farther from it than this, its row is dropped. */
  private static final double DROP = 0.3;

  /** What stays this close to a limit unwatched is fixed there, and would leave its row no room. */
  private static final double ON_THE_BOUND = Sides.TOLERANCE / 10;

  /** A side that is watched, its multiplier, and the share of its range that it must keep clear. */
  record Watched(int side, double multiplier, double margin) {}

  private final PortNetwork net;
  private final int[] anchors;
  private final Map<Integer, SlackRow> rows = new LinkedHashMap<>();
  private final double[] margin;
  private final double[] excess;
  private final int[] worstOfGroup;

  Watchlist(PortNetwork net, Condensed network, List<Watched> from) {
    this.net = net;
    anchors = network.anchors();
    excess = new double[2 * net.sides.gauges()];
    margin = new double[excess.length];
    int core = network.tiling().pattern.remaining(Tiling.CORE);
    worstOfGroup = new int[Sides.FAMILIES * Math.max(1, core)];
    for (Watched watched : from) {
      if (net.sides.exists(watched.side)) {
        watch(watched.side).setMultiplier(watched.multiplier);
        margin[watched.side] = watched.margin;
      }
    }
  }

  Iterable<SlackRow> rows() {
    return rows.values();
  }

  /** A side's multiplier; 0 where it is not watched. */
  double multiplier(int side) {
    SlackRow row = rows.get(side);
    return row == null ? 0 : row.multiplier();
  }

  /** The sides to go on with: those that the last values are far from are left out. */
  List<Watched> watched() {
    return rows.entrySet().stream()
        .filter(row -> excess[row.getKey()] > -DROP)
        .map(row -> new Watched(row.getKey(), row.getValue().multiplier(), margin[row.getKey()]))
        .toList();
  }

  /** Gives each row its side's inequality anew. */
  void restate(IntFunction<Inequality> ofSide) {
    rows.forEach((side, row) -> row.hold(ofSide.apply(side).tightened(margin[side])));
  }

  /** Watches the limits that the gauges' values call for; gives the worst excess among those. */
  double extend(double[] values, IntFunction<Inequality> ofSide) {
    Arrays.fill(worstOfGroup, -1);
    for (int side = 0; side < excess.length; side++) {
      excess[side] = net.sides.excess(side, values);
      if (excess[side] > -NEAR
          && (Math.abs(excess[side]) > ON_THE_BOUND || rows.containsKey(side))) {
        int group = Sides.FAMILIES * anchors[side / 2] + net.sides.family(side);
        if (worstOfGroup[group] < 0 || excess[side] > excess[worstOfGroup[group]]) {
          worstOfGroup[group] = side;
        }
      }
    }
    double broken = 0;
    for (int side : worstOfGroup) {
      if (side >= 0 && !rows.containsKey(side)) {
        watch(side).hold(ofSide.apply(side));
        broken = Math.max(broken, excess[side]);
      }
    }
    return broken;
  }

  /**
   * Keeps each limit that a power flow of the last values' dispatch nears as much clearer as that
   * flow is worse than those values. The rows must then be restated.
   *
   * @return the flow's worst excess
   */
  double allowFor(double[] flow) {
    double worst = 0;
    for (int side = 0; side < excess.length; side++) {
      double real = net.sides.excess(side, flow);
      worst = Math.max(worst, real);
      if (real - excess[side] > ON_THE_BOUND && (real > 0 || rows.containsKey(side))) {
        watch(side);
        margin[side] = Math.max(margin[side], real - excess[side] + ON_THE_BOUND);
      }
    }
    return worst;
  }

  /** The most by which the tangent of a power that is at its limit misses the last values. */
  double drift(double[] v) {
    double worst = 0;
    for (int side = net.sides.firstPower(); side < excess.length; side++) {
      SlackRow row = rows.get(side);
      double known = row == null ? 0 : row.inequality().value(v) - margin[side];
      if (row != null && Math.max(known, excess[side]) + margin[side] > -Sides.TOLERANCE) {
        worst = Math.max(worst, Math.abs(excess[side] - known));
      }
    }
    return worst;
  }

  /** The most by which the last values break any limit; negative inside them all. */
  double worstExcess() {
    return Arrays.stream(excess).max().orElse(-1);
  }

  private SlackRow watch(int side) {
    return rows.computeIfAbsent(side, key -> new SlackRow(PRICE * net.costUnit));
  }
}
