package io.headroom.coordinator.formulation;

import io.headroom.grid.model.OperatingPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A set point for every site, within its range, and the power flow that follows. The flow starts
 * flat, knowing nothing of the solver's voltages, so a point beyond voltage collapse cannot pass.
 *
 * @param physics what gave the flow
 * @param flow empty where the power flow has no solution
 * @param excess how far the worst limit is passed, in multiples of its tolerance; infinity with no
 *     flow
 */
public record Candidate(
    Formulation formulation,
    Physics physics,
    double[] pMw,
    double[] qMvar,
    Optional<OperatingPoint> flow,
    double excess) {
  /** The power flow of set points. */
  @FunctionalInterface
  public interface Physics {
    Optional<OperatingPoint> flow(double[] pMw, double[] qMvar);
  }

  /** An interior-point method leaves a site about this share of its capacity short of a bound. */
  private static final double NEAR_BOUND = 2e-5;

  /** The share of the gate's tolerance that rounding may use up. */
  private static final double ROUNDING_EXCESS = 0.2;

  private static final double STRIDE = 0.125;
  private static final double FINEST_STRIDE = 1e-4;

  /** The dispatch in x. */
  public static Candidate of(Formulation formulation, double[] x) {
    return of(formulation, x, 0);
  }

  /** The dispatch in x, with sites that are all but at a bound put on it if the limits allow. */
  public static Candidate rounded(Formulation formulation, double[] x) {
    Candidate rounded = of(formulation, x, NEAR_BOUND);
    return rounded.excess <= ROUNDING_EXCESS ? rounded : of(formulation, x, 0);
  }

  /** Every site at the least that it may have, or at this share of its capacity if that is more. */
  public static Candidate atShare(Formulation formulation, double share) {
    double[] pMw = formulation.ranges().stream().mapToDouble(r -> share * r.mostMw()).toArray();
    return nearest(formulation, pMw, new double[pMw.length], 0);
  }

  private static Candidate of(Formulation formulation, double[] x, double nearBound) {
    double[] pMw = new double[formulation.ranges().size()];
    double[] qMvar = new double[pMw.length];
    formulation.setPoints(x, pMw, qMvar);
    return nearest(formulation, pMw, qMvar, nearBound);
  }

  private static Candidate nearest(
      Formulation formulation, double[] pMw, double[] qMvar, double nearBound) {
    List<SiteRange> ranges = formulation.ranges();
    for (int i = 0; i < pMw.length; i++) {
      pMw[i] = ranges.get(i).nearestMw(pMw[i], nearBound);
      qMvar[i] = ranges.get(i).nearestMvar(qMvar[i], pMw[i]);
    }
    return run(formulation, formulation.model()::flow, pMw, qMvar);
  }

  private static Candidate run(
      Formulation formulation, Physics physics, double[] pMw, double[] qMvar) {
    Optional<OperatingPoint> flow = physics.flow(pMw, qMvar);
    double excess = flow.isPresent() ? flow.get().worstExcess() : Double.POSITIVE_INFINITY;
    return new Candidate(formulation, physics, pMw, qMvar, flow, excess);
  }

  /** The nearest set points that another study of the same sites allows. */
  public Candidate in(Formulation other) {
    return nearest(other, pMw.clone(), qMvar.clone(), 0);
  }

  /** The same set points with another power flow, such as one whose controls answer them. */
  public Candidate under(Physics other) {
    return run(formulation, other, pMw, qMvar);
  }

  /** Whether the power flow has a solution that keeps every limit. */
  public boolean keepsLimits() {
    return excess <= 1;
  }

  /**
   * Whether all sites above their least have one share of their capacity, and no reactive power.
   */
  public boolean isEqualShare() {
    List<SiteRange> ranges = formulation.ranges();
    double share = 0;
    for (int i = 0; i < pMw.length; i++) {
      double own = pMw[i] > ranges.get(i).leastMw() ? pMw[i] / ranges.get(i).mostMw() : share;
      if (qMvar[i] != 0 || (share > 0 && own != share)) {
        return false;
      }
      share = own;
    }
    return true;
  }

  /** All sites' active power. */
  public double pvMw() {
    return Arrays.stream(pMw).sum();
  }

  /** PV less the weighted losses; minus infinity where there is no power flow. */
  public double objectiveMw() {
    return flow.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : pvMw() - formulation.model().study().lossWeight() * flow.get().lossMw();
  }

  /** From this dispatch, which keeps the limits, the best one found on the way to another. */
  public Candidate toward(Candidate other) {
    // The limits may be broken on the way and kept again later, so look from the far end first.
    double kept = 1;
    Candidate best = other;
    while (!best.keepsLimits() && kept > 0) {
      kept -= STRIDE;
      best = between(other, kept);
    }
    for (double stride = STRIDE / 2; kept < 1 && stride >= FINEST_STRIDE; stride /= 2) {
      Candidate further = between(other, kept + stride);
      if (further.keepsLimits()) {
        best = further;
        kept += stride;
      }
    }
    return best.objectiveMw() >= objectiveMw() ? best : this;
  }

  private Candidate between(Candidate other, double way) {
    double[] p = new double[pMw.length];
    double[] q = new double[pMw.length];
    Arrays.setAll(p, i -> pMw[i] + way * (other.pMw[i] - pMw[i]));
    Arrays.setAll(q, i -> qMvar[i] + way * (other.qMvar[i] - qMvar[i]));
    return run(formulation, physics, p, q);
  }
}
