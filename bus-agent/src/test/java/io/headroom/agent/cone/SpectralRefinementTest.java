package io.headroom.agent.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class SpectralRefinementTest {
  /** A few roundings, relative to the point's largest coordinate. */
  private static final double ROUNDING = 1e-14;

  private final Refinement spectral = new SpectralRefinement();
  private final Refinement general = new GeneralRefinement();

  /** With t in [0, 1] the Lagrangian is convex, so these conditions prove a global minimum. */
  @Property(seed = "1", tries = 5000)
  void meetsTheOptimalityConditions(@ForAll("points") double[] point) {
    for (Refinement refinement : new Refinement[] {spectral, general}) {
      double[] x = point.clone();
      double t = refinement.refine(x, 0);
      double size = size(point);

      assertThat(t).isBetween(0.0, 1.0);
      double[] undone = {
        x[0] + t / 2 * x[1], x[1] + t / 2 * x[0], (1 - t) * x[2], (1 - t) * x[3], x[4], x[5]
      };
      assertThat(undone).containsExactly(point, within(ROUNDING * size));
      double excess = x[0] * x[1] - x[2] * x[2] - x[3] * x[3];
      assertThat(t > 0 ? Math.abs(excess) : excess).isLessThanOrEqualTo(ROUNDING * size * size);
    }
  }

  @Property(seed = "2", tries = 2000)
  void agreesWithTheGeneralSolver(@ForAll("points") double[] point) {
    double[] fast = refined(spectral, point);
    double[] reference = refined(general, point);
    double size = size(point);

    assertThat(MathArrays.distance(fast, point))
        .isCloseTo(MathArrays.distance(reference, point), within(ROUNDING * size));
    // With next to no flow its direction is free, and rounding moves its length by a square root.
    if (Math.hypot(point[2], point[3]) > 1e-3 * size) {
      assertThat(fast).containsExactly(reference, within(1e-11 * size));
    }
  }

  @Property(seed = "3", tries = 150)
  void findsWhatBruteForceFinds(@ForAll("points") double[] point) {
    double best = bruteForceDistance(point);

    for (Refinement refinement : new Refinement[] {spectral, general}) {
      assertThat(MathArrays.distance(refined(refinement, point), point))
          .isCloseTo(best, within(1e-9 * size(point)));
    }
  }

  @Property(seed = "4", tries = 2000)
  void scalesWithThePointOverTheWholeRangeOfDoubles(
      @ForAll("points") double[] point, @ForAll @IntRange(min = -900, max = 1000) int exponent) {
    double[] scaled = Arrays.stream(point).map(x -> Math.scalb(x, exponent)).toArray();

    double[] back =
        Arrays.stream(refined(spectral, scaled)).map(x -> Math.scalb(x, -exponent)).toArray();

    assertThat(back).containsExactly(refined(spectral, point), within(ROUNDING * size(point)));
  }

  @Example
  void stepsAlongTheNullSpaceInTheHardCase() {
    double[] point = {9, 9, 3, 3, 0, 0, 5, 6, 9};

    assertThat(spectral.refine(point, 2)).isEqualTo(1);

    assertThat(point).containsExactly(new double[] {9, 9, 2, 2, 2, 0, 5, 6, 9}, within(ROUNDING));
  }

  @Example
  void keepsTheDirectionOfTheSmallestFlow() {
    double[] point = {3, 3, -3 * Double.MIN_VALUE, 4 * Double.MIN_VALUE, 0, 0};

    assertThat(refined(spectral, point))
        .containsExactly(new double[] {2, 2, -1.2, 1.6, 0, 0}, within(ROUNDING));
  }

  /** At v = 2l the projected flow is (2/3 · v² · flow)^⅓ to first order. */
  @Example
  void isAccurateWhereTheHardCaseBegins() {
    for (double flow = 1e-30; flow > 1e-53; flow /= 100) {
      double expected = Math.cbrt(2.0 / 3 * flow);

      assertThat(refined(spectral, new double[] {1, 0.5, flow, 0, 0, 0})[2] / expected)
          .isCloseTo(1, within(ROUNDING));
    }
  }

  @Example
  void leavesPointsInsideAndPointsThatAreNotFinite() {
    double[][] points = {
      {1, 25, 3, 4, 0, 0},
      {1, -1, 0, 0, 0, 0},
      {0, 0, 0, 0, 0, 0},
      {Double.NaN, 1, 0, 0, 0, 0},
      {1, 1, Double.NaN, 0, 0, 0},
      {Double.POSITIVE_INFINITY, 1, 1, 0, 0, 0}
    };
    for (double[] point : points) {
      double[] x = point.clone();

      assertThat(spectral.refine(x, 0)).isZero();
      assertThat(Arrays.equals(x, point)).as(Arrays.toString(point)).isTrue();
    }
  }

  @Example
  void allocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 10_000;
    double[] point = new double[6];
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int i = 0; i < calls; i++) {
      point[0] = 1;
      point[1] = 0.001 * i;
      point[2] = 0.1 * (i % 3);
      spectral.refine(point, 0);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
  }

  /** Any signs and sizes, with weight on the hard case, its edge l = v/2, and the boundary. */
  @Provide
  Arbitrary<double[]> points() {
    Arbitrary<Double> plain = Arbitraries.doubles().between(-4, 4).ofScale(15);
    Arbitrary<Double> tiny =
        Combinators.combine(plain, Arbitraries.integers().between(0, 18))
            .as((digits, exponent) -> digits * Math.pow(10, -exponent));
    Arbitrary<Double> any = Arbitraries.oneOf(plain, tiny, Arbitraries.just(0.0));
    return Combinators.combine(plain, any, any, any, Arbitraries.integers().between(0, 4))
        .as(
            (v, nudge, p, q, kind) -> {
              double l =
                  switch (kind) {
                    case 0 -> v / 2 + nudge;
                    case 1 -> v + nudge;
                    case 2 -> 2 * v + nudge;
                    case 3 -> Math.abs(v) > 0.01 ? (p * p + q * q) / v + nudge : nudge;
                    default -> nudge;
                  };
              return new double[] {v, l, p, q, nudge, -v};
            });
  }

  /**
   * The boundary is the cone of rays (cos²a, sin²a, sin a·cos a) in (v, l, flow). This scans the
   * angle, and then again and again around the best one.
   */
  private static double bruteForceDistance(double[] point) {
    double[] target = {point[0], point[1], Math.hypot(point[2], point[3])};
    if (target[0] * target[1] <= target[2] * target[2]) {
      return 0;
    }
    double best = Double.POSITIVE_INFINITY;
    double bestAngle = 0;
    for (double width = Math.PI / 2; width > 1e-12; width /= 100) {
      double centre = bestAngle;
      for (int i = -1000; i <= 1000; i++) {
        double angle = centre + width * i / 1000;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[] ray = {cos * cos, sin * sin, sin * cos};
        double length =
            MathArrays.linearCombination(ray, target) / MathArrays.linearCombination(ray, ray);
        double distance = MathArrays.distance(MathArrays.scale(length, ray), target);
        if (distance < best) {
          best = distance;
          bestAngle = angle;
        }
      }
    }
    return best;
  }

  private static double[] refined(Refinement refinement, double[] point) {
    double[] x = point.clone();
    refinement.refine(x, 0);
    return x;
  }

  private static double size(double[] point) {
    return Arrays.stream(point, 0, 4).map(Math::abs).max().orElseThrow();
  }
}
