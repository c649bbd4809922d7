package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;

/**
 * The few guards that a reduced ascent watches. After each sweep, every guard is taken as the
 * parabola with its value and rate at no power and its value in the sweep, and those that meet
 * their ceilings first join the list. So a voltage that peaks on the way is seen too.
 */
final class Shortlist {
  /** How many guards may join after one sweep. */
  private static final int NEWCOMERS = 3;

  /** How far beyond a sweep's power a guard may meet its ceiling and still join. */
  private static final double LOOKAHEAD = 1.02;

  private static final double FAR_MW = 1e12;

  private final Start start;
  private final Workspace room;
  private int[] guards = {};
  private int[] unknowns = {};

  /** The newcomers, and the powers at which they meet their ceilings, in rising order. */
  private final int[] nearest = new int[NEWCOMERS];

  private final double[] crossings = new double[NEWCOMERS];

  Shortlist(Start start, Feed feed, Workspace room) {
    this.start = start;
    this.room = room;
    for (int k = 0; k < feed.count(); k++) {
      need(feed.ports().plus[k]);
      need(feed.ports().minus[k]);
    }
  }

  int[] guards() {
    return guards;
  }

  /** The unknowns that the ports, and then the guards, depend on. */
  int[] unknowns() {
    return unknowns;
  }

  /**
   * Looks at every guard after a sweep.
   *
   * @param power the sweep's, or 0 where the workspace's change is the rate at no power
   * @return the least power at which a newcomer seems to meet its ceiling
   */
  double review(double power) {
    Arrays.fill(nearest, -1);
    Arrays.fill(crossings, power > 0 ? LOOKAHEAD * power : FAR_MW);
    Rows rows = start.gauges.magnitudes();
    double perPower = power > 0 ? 1 / power : 0;
    for (int g = 0; g < rows.count(); g++) {
      reviewMagnitude(rows, g, perPower);
    }
    for (int g = rows.count(); g < room.firstRates.length; g++) {
      double slope = start.gauges.slope(g, start.x, room.change);
      review(g, start.point.values()[g], slope, start.gauges.bend(g, room.change), perPower);
    }
    for (int guard : nearest) {
      if (guard >= 0) {
        guards = with(guards, guard);
        start.gauges.forUnknowns(guard / 2, this::need);
      }
    }
    return crossings[0];
  }

  private void reviewMagnitude(Rows rows, int g, double perPower) {
    double[] change = room.change;
    double re = 0;
    double im = 0;
    for (int e = rows.start[g]; e < rows.start[g + 1]; e++) {
      int at = 2 * rows.column[e];
      re += rows.re[e] * change[at] - rows.im[e] * change[at + 1];
      im += rows.re[e] * change[at + 1] + rows.im[e] * change[at];
    }
    double re0 = start.magnitudes[2 * g];
    double im0 = start.magnitudes[2 * g + 1];
    review(g, re0 * re0 + im0 * im0, 2 * (re0 * re + im0 * im), re * re + im * im, perPower);
  }

  /** The sweep has moved the gauge from its first value by a linear and a quadratic part. */
  private void review(int g, double first, double linear, double quadratic, double perPower) {
    if (perPower == 0) {
      room.firstRates[g] = linear;
    }
    double rate = room.firstRates[g];
    double bend = perPower == 0 ? quadratic : ((linear + quadratic) * perPower - rate) * perPower;
    double horizon = crossings[NEWCOMERS - 1];
    double tangent = first + rate * horizon;
    double parabola = tangent + bend * horizon * horizon;
    double[] limit = start.guards.limit;
    if (tangent > limit[2 * g + 1] || parabola > limit[2 * g + 1] || first > limit[2 * g + 1]) {
      offer(2 * g + 1, first, rate, bend);
    }
    if (-tangent > limit[2 * g] || -parabola > limit[2 * g] || -first > limit[2 * g]) {
      offer(2 * g, -first, -rate, -bend);
    }
  }

  private void offer(int guard, double first, double rate, double bend) {
    double crossing = crossing(start.guards.ceiling[guard] - first, rate, bend);
    double limit = start.guards.limit[guard];
    if (limit < first && rate < 0) {
      // An overload that is mended on the way is held to its limit.
      crossing = Math.min(crossing, crossing(limit - first, rate, bend));
    }
    if (!(crossing < crossings[NEWCOMERS - 1]) || contains(guards, guard)) {
      return;
    }
    int place = NEWCOMERS - 1;
    for (; place > 0 && crossing < crossings[place - 1]; place--) {
      crossings[place] = crossings[place - 1];
      nearest[place] = nearest[place - 1];
    }
    crossings[place] = crossing;
    nearest[place] = guard;
  }

  /** Where rate·t + bend·t² first rises through a height; infinity if it never does. */
  private static double crossing(double height, double rate, double bend) {
    double squared = rate * rate + 4 * bend * height;
    if (squared < 0 || (rate <= 0 && bend <= 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double root = Math.sqrt(squared);
    return rate > 0 ? 2 * height / (rate + root) : (root - rate) / (2 * bend);
  }

  private void need(int unknown) {
    if (unknown >= 0 && !contains(unknowns, unknown)) {
      unknowns = with(unknowns, unknown);
      room.columns.extendTo(unknown);
    }
  }

  private static boolean contains(int[] list, int member) {
    for (int other : list) {
      if (other == member) {
        return true;
      }
    }
    return false;
  }

  private static int[] with(int[] list, int member) {
    int[] longer = Arrays.copyOf(list, list.length + 1);
    longer[list.length] = member;
    return longer;
  }
}
