package io.headroom.agent.qp1qc;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.headroom.agent.qp1qc.Qp1qc.Solution;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class Qp1qcTest {
  private static final double TOLERANCE = 1e-10;

  /** Where the best multiplier lies. */
  enum Kind {
    INACTIVE,
    REGULAR,
    NEARLY_HARD,
    HARD
  }

  record Problem(RealMatrix a0, RealVector b0, RealMatrix a1, RealVector b1, double c1) {
    Solution solve() {
      return new Qp1qc(a0, a1, b1.toArray(), c1).solve(b0.toArray()).orElseThrow();
    }

    double objective(RealVector x) {
      return x.dotProduct(a0.operate(x)) + 2 * b0.dotProduct(x);
    }

    double constraint(RealVector x) {
      return x.dotProduct(a1.operate(x)) + 2 * b1.dotProduct(x) + c1;
    }
  }

  record Planted(Problem problem, RealVector optimum) {}

  @Property(seed = "5", tries = 2000)
  void findsThePlantedOptimumAndProvesIt(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int size, @ForAll Kind kind) {
    Planted planted = plant(new Random(seed), size, kind);
    Problem problem = planted.problem();

    Solution solution = problem.solve();

    RealVector x = new ArrayRealVector(solution.x());
    double multiplier = solution.multiplier();
    RealMatrix pencil = problem.a0().add(problem.a1().scalarMultiply(multiplier));
    double tolerance = TOLERANCE * (1 + x.dotProduct(x)) * (1 + multiplier);
    assertThat(multiplier).isNotNegative();
    double[] spectrum = new EigenDecomposition(pencil.add(pencil.transpose())).getRealEigenvalues();
    assertThat(Arrays.stream(spectrum).min().orElseThrow()).isGreaterThan(-tolerance);
    assertThat(pencil.operate(x).add(problem.b0().combine(1, multiplier, problem.b1())).getNorm())
        .isLessThan(tolerance);
    assertThat(problem.constraint(x)).isLessThan(tolerance);
    assertThat(multiplier * problem.constraint(x)).isCloseTo(0, within(tolerance));
    assertThat(problem.objective(x))
        .isCloseTo(problem.objective(planted.optimum()), within(tolerance));
  }

  @Property(seed = "6", tries = 60)
  void isBeatenByNoPointOfAGrid(@ForAll long seed, @ForAll Kind kind) {
    Problem problem = plant(new Random(seed), 2, kind).problem();
    double least = Double.POSITIVE_INFINITY;
    for (int i = -100; i <= 100; i++) {
      for (int j = -100; j <= 100; j++) {
        RealVector x = new ArrayRealVector(new double[] {0.05 * i, 0.05 * j});
        if (problem.constraint(x) <= 0) {
          least = Math.min(least, problem.objective(x));
        }
      }
    }

    assertThat(problem.objective(new ArrayRealVector(problem.solve().x())))
        .isLessThan(least + TOLERANCE);
  }

  @Property(seed = "7", tries = 300)
  void givesOneAnswerInAnyUnits(
      @ForAll long seed,
      @ForAll @IntRange(min = -30, max = 30) int objectiveExponent,
      @ForAll @IntRange(min = -30, max = 30) int constraintExponent) {
    Planted planted = plant(new Random(seed), 4, Kind.REGULAR);
    Problem plain = planted.problem();
    double f = Math.pow(10, objectiveExponent);
    double g = Math.pow(10, constraintExponent);

    Problem scaled =
        new Problem(
            plain.a0().scalarMultiply(f),
            plain.b0().mapMultiply(f),
            plain.a1().scalarMultiply(g),
            plain.b1().mapMultiply(g),
            plain.c1() * g);

    assertThat(scaled.solve().x()).containsExactly(planted.optimum().toArray(), within(1e-8));
  }

  /** The pseudo-inverse point, (0, ½), lies inside the unit disc and is not the minimum. */
  @Example
  void solvesTheHardCaseOfATrustRegion() {
    Qp1qc disc = new Qp1qc(diagonal(-1, 1), diagonal(1, 1), new double[2], -1);

    Solution solution = disc.solve(new double[] {0, -1}).orElseThrow();

    assertThat(solution.multiplier()).isCloseTo(1, within(TOLERANCE));
    assertThat(Math.abs(solution.x()[0])).isCloseTo(Math.sqrt(0.75), within(TOLERANCE));
    assertThat(solution.x()[1]).isCloseTo(0.5, within(TOLERANCE));
  }

  @Example
  void takesALinearConstraintOrALinearObjective() {
    Qp1qc halfPlane = new Qp1qc(diagonal(1, 1), diagonal(0, 0), new double[] {-0.5, -0.5}, 2);
    Qp1qc disc = new Qp1qc(diagonal(0, 0), diagonal(1, 1), new double[2], -25);

    assertThat(halfPlane.solve(new double[2]).orElseThrow().x())
        .containsExactly(new double[] {1, 1}, within(TOLERANCE));
    assertThat(disc.solve(new double[] {3, -4}).orElseThrow().x())
        .containsExactly(new double[] {-3, 4}, within(TOLERANCE));
  }

  /** (x + 3y + 1)² + 1 ≤ 0, which is flat along a direction that is no axis. */
  @Example
  void findsNothingWhereTheConstraintCannotBeKept() {
    RealMatrix square = createRealMatrix(new double[][] {{1, 3}, {3, 9}});

    assertThat(new Qp1qc(diagonal(1, 2), square, new double[] {1, 3}, 2).solve(new double[] {1, 1}))
        .isEmpty();
  }

  @Example
  void refusesWhatItCannotSolve() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Qp1qc(diagonal(1, -1), diagonal(1, -1), new double[2], 0))
        .withMessageContaining("positive definite for no");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Qp1qc(diagonal(1, Double.NaN), diagonal(1, 1), new double[2], 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Qp1qc(diagonal(1, 1), diagonal(1, 1), new double[3], 0));
  }

  /**
   * Builds a problem around a point and a multiplier that meet the optimality conditions. The
   * pencil there is a chosen diagonal in a skewed basis; in the hard cases some of its entries
   * vanish, and A1's entries for those share a sign, so that the pencil is definite to one side.
   */
  private static Planted plant(Random random, int size, Kind kind) {
    double multiplier = kind == Kind.INACTIVE ? 0 : random.nextDouble(0.2, 3);
    double[] pencil = random.doubles(size, 0.5, 2).toArray();
    double[] curvature = random.doubles(size, -2, 2).toArray();
    if (size > 1 && random.nextBoolean()) {
      curvature[size - 1] = 0;
    }
    if (kind == Kind.HARD || kind == Kind.NEARLY_HARD) {
      double sign = random.nextBoolean() ? 1 : -1;
      for (int i = random.nextInt(size); i >= 0; i--) {
        pencil[i] = kind == Kind.HARD ? 0 : Math.pow(10, -random.nextInt(3, 17));
        curvature[i] = sign * random.nextDouble(0.5, 2);
      }
    }
    RealMatrix basis =
        rotation(random, size)
            .multiply(diagonal(random.doubles(size, 0.5, 2).toArray()))
            .multiply(rotation(random, size));
    RealMatrix a = basis.transpose().multiply(diagonal(pencil)).multiply(basis);
    RealMatrix a1 = basis.transpose().multiply(diagonal(curvature)).multiply(basis);
    RealVector x = new ArrayRealVector(random.doubles(size, -2, 2).toArray());
    RealVector b1 = new ArrayRealVector(random.doubles(size, -2, 2).toArray());
    double slack = kind == Kind.INACTIVE ? random.nextDouble() : 0;
    double c1 = -x.dotProduct(a1.operate(x)) - 2 * b1.dotProduct(x) - slack;
    RealMatrix a0 = a.subtract(a1.scalarMultiply(multiplier));
    return new Planted(new Problem(a0, a.operate(x).combine(-1, -multiplier, b1), a1, b1, c1), x);
  }

  private static RealMatrix rotation(Random random, int size) {
    RealMatrix matrix = createRealIdentityMatrix(size);
    for (int row = 0; row < size; row++) {
      matrix.setRow(row, random.doubles(size, -1, 1).toArray());
    }
    return new QRDecomposition(matrix).getQ();
  }

  private static RealMatrix diagonal(double... entries) {
    return createRealDiagonalMatrix(entries);
  }
}
