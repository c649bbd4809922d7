package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * The few guards that a reduced ascent watches. After each sweep, every guard is taken as the
 * parabola through its values at no power and in the sweep, and those that meet their ceilings
 * first join the list. The parabola sets out as the ports' currents do, so a voltage that peaks on
 * the way is seen too.
 */
final class Shortlist {
  /** How many guards may join after one sweep. */
  private static final int NEWCOMERS = 4;

  /** How far beyond a sweep's power a guard may meet its ceiling and still join. */
  private static final double LOOKAHEAD = 1.02;

  /** Guards that meet their ceilings this close together are one, as along a spur with no load. */
  private static final double TIE = 1e-9;

  /**
   * Unless voltages move far, a gauge on the path moves at less than this times its first speed.
   */
  private static final double FASTEST = 3;

  private final BaseFlow start;
  private final NetworkSweeper room;
  private int[] guards = {};
  private int[] unknowns = {};

  /** The newcomers, and the shares of the sweep's power at which they meet their ceilings. */
  private final int[] nearest = new int[NEWCOMERS];

  private final double[] crossings = new double[NEWCOMERS];

  /** The first rate of a magnitude's complex value, over its mean rate up to the sweep. */
  private double turnRe = 1;

  private double turnIm;

  Shortlist(BaseFlow start, NewPower feed, NetworkSweeper room) {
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

  /** Starts with guards on the way to the source, after a sweep of it with the first rates. */
  void reviewPath() {
    reviewUpTo(Climb.UNLIMITED_MW, 0);
  }

  /**
   * Looks at the guards of every bus that a sweep has solved.
   *
   * @param turn the ports' currents by their first rate, over those of the sweep
   * @param power the sweep's
   */
  void reviewAll(Complex turn, double power) {
    turnRe = turn.getReal();
    turnIm = turn.getImaginary();
    reviewUpTo(LOOKAHEAD, power);
  }

  /** The share of the last sweep's power at which the first newcomer seems to meet its ceiling. */
  double firstCrossing() {
    return crossings[0];
  }

  /** The share of that power up to which all guards that are not listed seem to hold. */
  double othersHoldUntil() {
    return crossings[NEWCOMERS - 1];
  }

  /** The power is 0 for the first rates. */
  private void reviewUpTo(double horizon, double power) {
    Arrays.fill(nearest, -1);
    Arrays.fill(crossings, horizon);

    // From the far ends, where the first limits most often are: the horizon then closes in early.
    for (int i = room.solvedCount - 1; i >= 0; i--) {
      reviewBus(room.solved[i], room.feeding[i], power);
    }
    for (int guard : nearest) {
      if (guard >= 0) {
        guards = with(guards, guard);
        start.gauges.forUnknowns(guard / 2, this::need);
      }
    }
  }

  private void reviewBus(int bus, double feeding, double power) {
    LimitedGauges watched = start.watchlist;
    boolean onPath = feeding == NetworkSweeper.ON_PATH;
    for (int i = watched.first[bus], end = watched.end[bus]; i < end; i++) {
      if (onPath && power == 0) {
        room.firstSpeed[i] = review(i);
      } else if (onPath
          ? FASTEST * room.firstSpeed[i] * power >= watched.safeChange[i]
          : feeding >= room.shelters.gaugeRadius[i]) {
        review(i);
      }
    }
  }

  /** Returns about how far the gauge at this position in the watchlist has moved. */
  private double review(int i) {
    LimitedGauges watched = start.watchlist;
    Rows forms = watched.forms;
    double[] change = room.change;
    double re = 0;
    double im = 0;
    for (int e = forms.start[i], end = forms.start[i + 1]; e < end; e++) {
      int at = 2 * forms.column[e];
      re += forms.re[e] * change[at] - forms.im[e] * change[at + 1];
      im += forms.re[e] * change[at + 1] + forms.im[e] * change[at];
    }
    double moved = Math.abs(re) + Math.abs(im);
    if (moved * crossings[NEWCOMERS - 1] >= watched.safeChange[i]) {
      if (watched.gauge[i] < start.gauges.magnitudes().count()) {
        reviewMagnitude(watched.gauge[i], watched.values[2 * i], watched.values[2 * i + 1], re, im);
      } else {
        reviewPower(watched.gauge[i]);
      }
    }
    return moved;
  }

  private void reviewMagnitude(int gauge, double re0, double im0, double re, double im) {
    double along = 2 * (re0 * re + im0 * im);
    double rate = along * turnRe + 2 * (im0 * re - re0 * im) * turnIm;
    offerBoth(gauge, re0 * re0 + im0 * im0, rate, along + re * re + im * im - rate);
  }

  private void reviewPower(int gauge) {
    double rate = start.gauges.slope(gauge, start.x, room.change);
    offerBoth(gauge, start.point.values()[gauge], rate, start.gauges.bend(gauge, room.change));
  }

  private void offerBoth(int gauge, double first, double rate, double bend) {
    double horizon = crossings[NEWCOMERS - 1];
    double tangent = first + rate * horizon;
    double parabola = tangent + bend * horizon * horizon;
    double top = start.guards.limit[2 * gauge + 1];
    double bottom = -start.guards.limit[2 * gauge];
    if (tangent > top || parabola > top || first > top) {
      offer(2 * gauge + 1, first, rate, bend);
    }
    if (tangent < bottom || parabola < bottom || first < bottom) {
      offer(2 * gauge, -first, -rate, -bend);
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
    int place = 0;
    while (crossing > crossings[place] * (1 + TIE)) {
      place++;
    }
    if (crossing < crossings[place] * (1 - TIE)) {
      System.arraycopy(crossings, place, crossings, place + 1, NEWCOMERS - 1 - place);
      System.arraycopy(nearest, place, nearest, place + 1, NEWCOMERS - 1 - place);
      crossings[place] = crossing;
      nearest[place] = guard;
    }
  }

  /** Where rate·s + bend·s² first rises through a height; infinity if it never does. */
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
