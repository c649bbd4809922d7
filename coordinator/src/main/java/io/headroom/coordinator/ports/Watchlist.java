package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.IntList;
import io.headroom.coordinator.sparse.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The limits that are rows of the program. Few ever bind, so a limit becomes a row only once it is
 * nearly reached, and is the worst of its kind and phase in its part of the network.
 */
final class Watchlist {
  /** Breaking a limit by its whole range costs this many times the objective's size. */
  static final double PRICE = 1e5;

  /** A limit is nearly reached within this share of its range. */
  private static final double NEAR = 0.1;

  /** What stays this close to a limit unwatched is fixed there, and would leave its row no room. */
  private static final double ON_THE_BOUND = Sides.TOLERANCE / 10;

  final List<Row> rows = new ArrayList<>();
  final IntList sides = new IntList();

  private final PortNetwork net;
  private final int[] anchors;
  private final BitSet watched = new BitSet();
  private final double[] excess;
  private final int[] worstOfGroup;

  Watchlist(PortNetwork net, Condensed network, Iterate from) {
    this.net = net;
    anchors = network.anchors();
    excess = new double[2 * net.sides.gauges()];
    int core = network.tiling().pattern.remaining(Tiling.CORE);
    worstOfGroup = new int[Sides.FAMILIES * Math.max(1, core)];
    for (int i = 0; i < from.sides().length; i++) {
      if (net.sides.exists(from.sides()[i])) {
        watch(from.sides()[i]).setMultiplier(from.sideMultipliers()[i]);
      }
    }
  }

  /** Gives each row its side's inequality anew. */
  void restate(IntFunction<Inequality> ofSide) {
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).hold(ofSide.apply(sides.get(i)));
    }
  }

  /** Watches the limits that the gauges' values call for; gives the worst excess among those. */
  double extend(double[] values, IntFunction<Inequality> ofSide) {
    Arrays.fill(worstOfGroup, -1);
    for (int side = 0; side < excess.length; side++) {
      excess[side] = net.sides.exists(side) ? net.sides.excess(side, values[side / 2]) : -1;
      if (excess[side] > -NEAR && (Math.abs(excess[side]) > ON_THE_BOUND || watched.get(side))) {
        int group = Sides.FAMILIES * anchors[side / 2] + net.sides.family(side);
        if (worstOfGroup[group] < 0 || excess[side] > excess[worstOfGroup[group]]) {
          worstOfGroup[group] = side;
        }
      }
    }
    double broken = 0;
    for (int side : worstOfGroup) {
      if (side >= 0 && !watched.get(side)) {
        watch(side).hold(ofSide.apply(side));
        broken = Math.max(broken, excess[side]);
      }
    }
    return broken;
  }

  /** The most by which the tangent of a power that is at its limit misses the last values. */
  double drift(double[] v) {
    double worst = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (net.sides.isPower(sides.get(i))) {
        double known = rows.get(i).inequality().value(v);
        double real = excess[sides.get(i)];
        worst =
            Math.max(known, real) > -Sides.TOLERANCE
                ? Math.max(worst, Math.abs(real - known))
                : worst;
      }
    }
    return worst;
  }

  /** The most by which the last values break any limit. */
  double worstExcess() {
    return Arrays.stream(excess).max().orElse(0);
  }

  private Row watch(int side) {
    Row row = new Row(PRICE * net.costUnit);
    rows.add(row);
    sides.add(side);
    watched.set(side);
    return row;
  }
}
