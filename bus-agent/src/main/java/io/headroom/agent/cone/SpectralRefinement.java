package io.headroom.agent.cone;

/**
 * The spectral method in closed form for the bus problem: the exact projection onto v·l ≤ P² + Q².
 * It keeps no state and allocates nothing. A point that is not finite is left as it is.
 *
 * <p>In the pencil's eigenvectors the step divides v + l by 1 + t/2, v − l by 1 − t/2, and P and Q
 * by 1 − t. A point outside the set has v and l of one sign, and the problem is symmetric in them
 * and homogeneous, so everything is measured in the one of larger magnitude:
 *
 * <pre>
 * small   the other one, in (0, 1]
 * excess  small − ½; the hard case is excess ≥ 0 with no flow
 * flow    √(P² + Q²)
 * u       1 − t, the unknown: unlike t it keeps its relative accuracy near the hard case
 * </pre>
 */
public final class SpectralRefinement implements Refinement {
  /**
   * A flow below this moves the answer by at most its cube root, which is less than rounding does.
   */
  private static final double NEGLIGIBLE_FLOW = 1e-54;

  /** Convergence is quadratic, so a relative step this small leaves an error below rounding. */
  private static final double LAST_STEP = 0x1p-28;

  private static final int MAX_STEPS = 32;

  /** The refinement; one instance serves any number of agents. */
  public SpectralRefinement() {}

  @Override
  public double refine(double[] point, int offset) {
    double v = point[offset];
    double l = point[offset + 1];
    double p = point[offset + 2];
    double q = point[offset + 3];
    if (!outside(v, l, p, q)) {
      return 0;
    }
    int largeAt = Math.abs(v) >= Math.abs(l) ? offset : offset + 1;
    int smallAt = largeAt == offset ? offset + 1 : offset;
    double unit = point[largeAt];
    double other = point[smallAt];
    double small = other / unit;
    double excess = ((other - unit) + other) / unit / 2; // exact up to the division near 0
    double flow = Math.sqrt(square(p / unit) + square(q / unit));

    double u = flow < NEGLIGIBLE_FLOW ? Math.max(0, -2 * excess) : root(small, excess, flow);
    double half = (1 - u) / 2;
    double large = (1 - half * small) / (1 - half * half) * unit;
    point[largeAt] = large;
    if (u == 0) {
      stepToBoundary(point, offset, Math.sqrt(excess / (1 - small / 2)) * Math.abs(large));
    } else {
      point[offset + 2] = p / u;
      point[offset + 3] = q / u;
    }
    // The constraint gives the smaller one without the cancellation in its own formula.
    p = point[offset + 2];
    q = point[offset + 3];
    point[smallAt] = p * (p / large) + q * (q / large);
    return u < 0.5 ? 1 - u : Math.max(0, 2 * ((other - point[smallAt]) / large));
  }

  private static boolean outside(double v, double l, double p, double q) {
    double squared = p * p + q * q;
    if (squared > 1e-280 && squared < 1e280) {
      return v * l > squared && Double.isFinite(v) && Double.isFinite(l);
    }
    // The squares overflow or underflow here.
    double mean = Math.sqrt(Math.abs(v)) * Math.sqrt(Math.abs(l));
    return (v > 0) == (l > 0) && Double.isFinite(mean) && mean > Math.hypot(p, q);
  }

  /**
   * Newton's method on 1/‖(v − l, 2P, 2Q)‖ − 1/(v + l) at the moved point. That is concave and
   * increasing in u, so every step ends below the root and all but the first climb towards it.
   */
  private static double root(double small, double excess, double flow) {
    double floor = floor(small, excess, flow);
    double perSum = 0.5 / (1 + small);
    double u = 1;
    for (int i = 0; i < MAX_STEPS; i++) {
      // The moved point times u·(1 − t²/4), which leaves one root and one division in a step.
      double half = (1 - u) / 2;
      double shrink = 1 - half * half;
      double v = (1 - half * small) * u;
      double l = (excess + u / 2) * u;
      double flowSquared = square(flow * shrink);
      double normSquared = square(v - l) + 4 * flowSquared;
      double norm = Math.sqrt(normSquared);
      double slope =
          square(v - l) * u * (1 + half) / 2
              + 4 * flowSquared * shrink
              + normSquared * perSum * norm;
      double step =
          4 * u * shrink * (flowSquared - v * l) * normSquared / ((v + l) * (v + l + norm) * slope);
      // The floor also stands in for a step of 0/0, which v = l with next to no flow can give.
      double next = u + step > floor ? u + step : floor;
      if (Math.abs(next - u) <= LAST_STEP * u) {
        return Math.min(1, next);
      }
      u = next;
    }
    return u;
  }

  /** A lower bound on the root that is within a small factor of it. */
  private static double floor(double small, double excess, double flow) {
    // The roots that the equation has without its flow, and without its v − l.
    double floor = Math.max(-2 * excess, 3 * flow / (1 + small + flow));
    if (floor > 0.03) {
      return floor;
    }
    // At the root (flow/u)² = v·l ≤ 4/3·(excess + u/2), and one of those two terms is the larger.
    double cusp = Math.cbrt(0.75 * flow * flow);
    return Math.max(floor, excess > 0 ? Math.min(cusp, flow * Math.sqrt(0.375 / excess)) : cusp);
  }

  /** The hard case: P and Q are free, so they keep what direction they have, or else take +P. */
  private static void stepToBoundary(double[] point, int offset, double flow) {
    double most = Math.max(Math.abs(point[offset + 2]), Math.abs(point[offset + 3]));
    double p = most == 0 ? 1 : point[offset + 2] / most;
    double q = most == 0 ? 0 : point[offset + 3] / most;
    double length = Math.sqrt(p * p + q * q);
    point[offset + 2] = p / length * flow;
    point[offset + 3] = q / length * flow;
  }

  private static double square(double x) {
    return x * x;
  }
}
