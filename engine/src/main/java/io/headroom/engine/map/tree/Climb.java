package io.headroom.engine.map.tree;

import io.headroom.engine.map.Stop.Reason;
import io.headroom.engine.map.tree.Cutout.Watch;
import io.headroom.engine.map.tree.Guard.Cause;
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
final class Climb {
  /** The relative step at which a limit counts as found. */
  private static final double PRECISION = 1e-7;

  private static final double SMALLEST_MW = 1e-12;
  private static final double UNLIMITED_MW = 1e9;
  private static final double LONGEST_FIRST_STEP_MW = 1e3;

  /** The most that one step may change a v, relatively, or turn the voltage, in radians. */
  private static final double STRIDE = 0.2;

  /** Where a climb ends: the power in per-unit, why, and the node whose guard it is. */
  record End(double power, Cause cause, int node) {}

  private final Cutout cutout;
  private final CutoutFlow flow;
  private final Watch[] watches;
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

  Climb(Cutout cutout, double unitP, double unitQ) {
    this.cutout = cutout;
    flow = new CutoutFlow(cutout, unitP, unitQ);
    watches = cutout.watches.toArray(Watch[]::new);
    perMw = 1 / cutout.base.net.baseMva;
    value = new double[watches.length];
    rate = new double[watches.length];
    worsensAtOnce = new boolean[watches.length];
    relieved = new boolean[watches.length];
    accept(0);
    for (int i = 0; i < watches.length; i++) {
      worsensAtOnce[i] = rate[i] >= 0;
    }
  }

  End run() {
    while (power < UNLIMITED_MW * perMw) {
      int nearest = -1;
      double step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < watches.length; i++) {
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
    return new End(Double.POSITIVE_INFINITY, new Cause(Reason.NONE, "", false), target());
  }

  /** Takes a step, or shortens the next one. */
  private Optional<End> advance(double step) {
    if (!flow.attempt(power + step, step)) {
      longestStep = step / 2;
      return isNegligible(step) ? Optional.of(collapse()) : Optional.empty();
    }
    int first = -1;
    double crossing = step;
    boolean skipsRelief = false;
    for (int i = 0; i < watches.length; i++) {
      double reached = flow.value(watches[i].guard(), watches[i].place());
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
        return Optional.of(collapse());
      }
      longestStep = Math.max(longestStep, 1.5 * step);
      accept(power + step);
    }
    return Optional.empty();
  }

  private void accept(double reached) {
    power = reached;
    for (int i = 0; i < watches.length; i++) {
      Guard guard = watches[i].guard();
      value[i] = flow.value(guard, watches[i].place());
      rate[i] = flow.rate(guard, watches[i].place());
      relieved[i] |= awaitsRelief(i) && value[i] <= guard.limit();
    }
    flow.accept();
  }

  private double safeStep() {
    double byAngle = Math.max(STRIDE / cutout.distance, power / 2);
    double byVoltage = STRIDE / flow.fastestVoltageRate();
    return Math.min(Math.min(byAngle, byVoltage), LONGEST_FIRST_STEP_MW * perMw + 100 * power);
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
    return watches[i].carries() && watches[i].guard().violated() && !relieved[i];
  }

  /** Whether a convex guard, above its limit at both ends of a step, may be under it between. */
  private boolean mayDipUnseen(int i, double step, double reached) {
    Guard guard = watches[i].guard();
    double endRate = flow.rate(guard, watches[i].place());
    if (!(rate[i] < 0 && endRate > 0 && reached > guard.limit())) {
      return false;
    }
    double tangentsMeet = (value[i] - reached + endRate * step) / (endRate - rate[i]);
    return value[i] + rate[i] * tangentsMeet < guard.limit();
  }

  private double ceiling(int i) {
    return relieved[i] ? watches[i].guard().limit() : watches[i].guard().ceiling();
  }

  private boolean isNegligible(double step) {
    return step <= PRECISION * power + SMALLEST_MW * perMw;
  }

  private End stop(int i, double at) {
    Guard guard = watches[i].guard();
    int node = cutout.node[watches[i].place()];
    return guard.violated() && !relieved[i]
        ? new End(worsensAtOnce[i] ? 0 : at, guard.cause().worsened(), node)
        : new End(at, guard.cause(), node);
  }

  private End collapse() {
    String bus = cutout.base.net.bus(target()).id();
    return new End(power, new Cause(Reason.COLLAPSE, bus, false), target());
  }

  private int target() {
    return cutout.node[cutout.target];
  }
}
