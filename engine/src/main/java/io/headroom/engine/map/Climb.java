package io.headroom.engine.map;

import java.util.Arrays;
import java.util.Optional;

/**
 * Raises the power at one bus from zero to the first limit.
 *
 * <p>No step goes beyond where the tangent of any guard meets its ceiling. A concave guard, such as
 * a voltage that rises and falls again, lies below its tangent, so it cannot be broken and mended
 * within a step. A convex one, such as a current, stays broken once it is, so the step's end shows
 * it. Steps are also short enough for each guard to be the one or the other. Near a limit this is
 * Newton's method on that limit.
 */
public final class Climb {
  /** A power that counts as no limit. */
  public static final double UNLIMITED_MW = 1e9;

  /** The relative step at which a limit counts as found. */
  private static final double PRECISION = 1e-7;

  private static final double SMALLEST_MW = 1e-12;
  private static final double LONGEST_FIRST_STEP_MW = 1e3;

  /**
   * Where a climb ends.
   *
   * @param power in the ascent's unit
   * @param guard the one that ends it, or COLLAPSE or NOTHING
   * @param worsened whether that guard was broken all the way
   * @param atOnce whether it has also worsened from the first kW
   */
  public record End(double power, int guard, boolean worsened, boolean atOnce) {
    public static final int COLLAPSE = -1;
    public static final int NOTHING = -2;
    public static final End UNLIMITED = new End(Double.POSITIVE_INFINITY, NOTHING, false, false);

    /** The end where there is no power flow beyond this power. */
    public static End collapse(double power) {
      return new End(power, COLLAPSE, false, false);
    }

    /** The power that may be connected. */
    public double capacity() {
      return atOnce ? 0 : power;
    }

    /** An end that no guard sets, at this bus, where a unit of power is this many MW. */
    public Stop stop(double unitMw, String bus) {
      boolean collapses = guard == COLLAPSE;
      return new Stop(
          power * unitMw,
          collapses ? Stop.Reason.COLLAPSE : Stop.Reason.NONE,
          collapses ? bus : "",
          false,
          Optional.empty());
    }
  }

  private final Ascent flow;
  private final Ascent.Bound[] bounds;
  private final double perMw;

  /** Each guard's left side and its derivative at the accepted power. */
  private final double[] value;

  private final double[] rate;
  private final boolean[] worsensAtOnce;

  /** Overloads that the new power has relieved. When one returns, it is a new violation. */
  private final boolean[] relieved;

  private double power;

  /** The lowest power at which a guard was seen broken. */
  private double broken = Double.POSITIVE_INFINITY;

  private double longestStep = Double.POSITIVE_INFINITY;

  /** A climb of an ascent that stands at no power, and in whose unit 1 MW is this much. */
  public Climb(Ascent flow, double perMw) {
    this.flow = flow;
    this.perMw = perMw;
    bounds = new Ascent.Bound[flow.guards()];
    Arrays.setAll(bounds, flow::bound);
    value = new double[bounds.length];
    rate = new double[bounds.length];
    worsensAtOnce = new boolean[bounds.length];
    relieved = new boolean[bounds.length];
    accept(0);
    for (int i = 0; i < bounds.length; i++) {
      worsensAtOnce[i] = rate[i] >= 0;
    }
  }

  /** Climbs, once. */
  public End run() {
    while (power < UNLIMITED_MW * perMw) {
      int nearest = -1;
      double step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < bounds.length; i++) {
        if (rate[i] > 0 && ceiling(i) - value[i] < step * rate[i]) {
          nearest = i;
          step = (ceiling(i) - value[i]) / rate[i];
        }
      }
      if (isNegligible(step)) {
        return stop(nearest, power + Math.max(0, step));
      }
      step = Math.min(step, Math.min(longestStep, safeStep()));
      Optional<End> stop = advance(power + step < broken ? step : (broken - power) / 2);
      if (stop.isPresent()) {
        return stop.get();
      }
    }
    return End.UNLIMITED;
  }

  /** Takes a step, or shortens the next one. */
  private Optional<End> advance(double step) {
    if (!flow.attempt(power + step, step)) {
      longestStep = step / 2;
      return isNegligible(step) ? Optional.of(End.collapse(power)) : Optional.empty();
    }
    int first = -1;
    double crossing = step;
    boolean skipsRelief = false;
    for (int i = 0; i < bounds.length; i++) {
      double reached = flow.value(i);
      skipsRelief |= awaitsRelief(i) && mayDipUnseen(i, step, reached);
      if (reached > ceiling(i)) {
        double at = crossing(i, step, reached);
        if (first < 0 || at < crossing) {
          first = i;
          crossing = at;
        }
      }
    }
    if (skipsRelief && !isNegligible(step)) {
      longestStep = step / 2;
    } else if (first >= 0) {
      if (isNegligible(step - crossing)) {
        return Optional.of(stop(first, power + crossing));
      }
      broken = power + step;
      longestStep = Math.max(crossing, step / 1024);
    } else {
      // Near collapse the tangent grows without end, and the steps shrink without failing.
      if (step < PRECISION * PRECISION * power && power + 2 * step < broken) {
        return Optional.of(End.collapse(power));
      }
      longestStep = Math.max(longestStep, 1.5 * step);
      accept(power + step);
    }
    return Optional.empty();
  }

  private void accept(double reached) {
    power = reached;
    for (int i = 0; i < bounds.length; i++) {
      value[i] = flow.value(i);
      rate[i] = flow.rate(i);
      relieved[i] |= awaitsRelief(i) && value[i] <= bounds[i].limit();
    }
    flow.accept();
  }

  private double safeStep() {
    return Math.min(flow.safeStep(power), LONGEST_FIRST_STEP_MW * perMw + 100 * power);
  }

  /**
   * Where the parabola with a guard's value and rate, and its value a step on, meets the ceiling.
   */
  private double crossing(int i, double step, double reached) {
    double room = Math.max(0, ceiling(i) - value[i]);
    double bend = ((reached - value[i]) / step - rate[i]) / step;
    double root = Math.sqrt(Math.max(0, rate[i] * rate[i] + 4 * bend * room));
    return Math.min(
        step, rate[i] > 0 ? 2 * room / (rate[i] + root) : (root - rate[i]) / (2 * bend));
  }

  private boolean awaitsRelief(int i) {
    return bounds[i].relievable() && bounds[i].violated() && !relieved[i];
  }

  /** Whether a convex guard, above its limit at both ends of a step, may be under it between. */
  private boolean mayDipUnseen(int i, double step, double reached) {
    double endRate = flow.rate(i);
    if (!(rate[i] < 0 && endRate > 0 && reached > bounds[i].limit())) {
      return false;
    }
    double tangentsMeet = (value[i] - reached + endRate * step) / (endRate - rate[i]);
    return value[i] + rate[i] * tangentsMeet < bounds[i].limit();
  }

  private double ceiling(int i) {
    return relieved[i] ? bounds[i].limit() : bounds[i].ceiling();
  }

  private boolean isNegligible(double step) {
    return step <= PRECISION * power + SMALLEST_MW * perMw;
  }

  private End stop(int i, double at) {
    boolean worsened = bounds[i].violated() && !relieved[i];
    return new End(at, i, worsened, worsened && worsensAtOnce[i]);
  }
}
