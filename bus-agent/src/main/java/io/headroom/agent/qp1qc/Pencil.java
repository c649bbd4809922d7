package io.headroom.agent.qp1qc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The pencil A(υ) = A0 + υ·A1 in its generalized eigenvectors T, where it is diagonal for every υ:
 * Tᵀ·A(υ)·T = I + (υ − shift)·diag(eigenvalues).
 *
 * @param shift a multiplier, 0 or more, at which the pencil is positive definite
 * @param basis T
 * @param eigenvalues in the order of T's columns
 */
record Pencil(double shift, RealMatrix basis, double[] eigenvalues) {
  /** A number this far below its peers is taken for the rounding error of a zero. */
  static final double NOISE = 1e-14;

  /** An A0 that is at least this definite, relative to its norm, needs no shift. */
  private static final double WELL_DEFINITE = 1e-4;

  /** Only the symmetric parts count, as in the quadratic forms. */
  static Pencil of(RealMatrix objective, RealMatrix constraint) {
    RealMatrix a0 = symmetric(objective);
    RealMatrix a1 = symmetric(constraint);
    double shift = shift(a0, a1);
    RealMatrix lower = new CholeskyDecomposition(a0.add(a1.scalarMultiply(shift)), 0, 0).getL();
    RealMatrix whiten = MatrixUtils.inverse(lower);
    EigenDecomposition eigen =
        new EigenDecomposition(symmetric(whiten.multiply(a1).multiply(whiten.transpose())));
    double[] values = eigen.getRealEigenvalues();
    double noise = NOISE * Arrays.stream(values).map(Math::abs).max().orElseThrow();
    return new Pencil(
        shift,
        whiten.transpose().multiply(eigen.getV()),
        Arrays.stream(values).map(value -> Math.abs(value) > noise ? value : 0).toArray());
  }

  /** The eigenvalue whose direction turns singular first as υ moves up (+1) or down (−1). */
  int extreme(int direction) {
    int found = 0;
    for (int i = 1; i < eigenvalues.length; i++) {
      if (direction * eigenvalues[i] < direction * eigenvalues[found]) {
        found = i;
      }
    }
    return found;
  }

  private static double shift(RealMatrix a0, RealMatrix a1) {
    double norm0 = a0.getNorm() > 0 ? a0.getNorm() : 1;
    double norm1 = a1.getNorm() > 0 ? a1.getNorm() : 1;
    // The least eigenvalue of a blend of the two is concave, so its maximum is found by a search.
    DoubleUnaryOperator least =
        blend ->
            leastEigenvalue(
                a0.scalarMultiply((1 - blend) / norm0).add(a1.scalarMultiply(blend / norm1)));
    if (least.applyAsDouble(0) >= WELL_DEFINITE) {
      return 0;
    }
    double blend =
        new BrentOptimizer(1e-10, 1e-12)
            .optimize(
                new MaxEval(1000),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1),
                new UnivariateObjectiveFunction(least::applyAsDouble))
            .getPoint();
    double best = least.applyAsDouble(blend);
    if (!(best > NOISE)) {
      throw new IllegalArgumentException(
          "A0 + υ·A1 is positive definite for no υ ≥ 0, so the problem may be unbounded");
    }
    // A definite A1 draws the blend to 1, where A0 would be lost in rounding.
    while (least.applyAsDouble(2 * blend - 1) > best / 2 && blend > 0.75) {
      blend = 2 * blend - 1;
    }
    return blend / (1 - blend) * norm0 / norm1;
  }

  private static double leastEigenvalue(RealMatrix matrix) {
    return Arrays.stream(new EigenDecomposition(matrix).getRealEigenvalues()).min().orElseThrow();
  }

  private static RealMatrix symmetric(RealMatrix matrix) {
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }
}
