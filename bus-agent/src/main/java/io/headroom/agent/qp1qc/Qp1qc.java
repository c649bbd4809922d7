package io.headroom.agent.qp1qc;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathUtils;

/**
 * Finds the global minimum of xᵀ·A0·x + 2·b0ᵀ·x subject to xᵀ·A1·x + 2·b1ᵀ·x + c1 ≤ 0, for one b0
 * after another. Either matrix may be indefinite, as long as A(υ) = A0 + υ·A1 is positive definite
 * for some υ ≥ 0. Immutable.
 *
 * <p>The dual function is concave on the interval where A(υ) is positive semidefinite, and its
 * slope is the constraint's value at the x that solves A(υ)·x = −(b0 + υ·b1). So the best υ is a
 * root of that slope or an end of the interval. At an end where A(υ) is singular, the hard case, a
 * step along the null space brings x to the constraint's boundary.
 */
public final class Qp1qc {
  /**
   * A global minimum, with its proof: A(υ) is positive semidefinite, A(υ)·x = −(b0 + υ·b1), and the
   * constraint is active unless υ is 0.
   *
   * @param multiplier υ
   */
  public record Solution(double[] x, double multiplier) {}

  /** How far υ is followed on an unbounded interval; its square is still finite. */
  private static final double FARTHEST = 1e150;

  private final Pencil pencil;
  private final double[] b1;
  private final double c1;

  /**
   * Decomposes the pencil, once for all solves.
   *
   * @throws IllegalArgumentException where sizes differ, a number is not finite, or the pencil is
   *     nowhere definite
   */
  public Qp1qc(RealMatrix a0, RealMatrix a1, double[] b1, double c1) {
    Arrays.stream(a0.add(a1).getData()).forEach(MathUtils::checkFinite);
    MathUtils.checkFinite(c1);
    pencil = Pencil.of(a0, a1);
    this.b1 = inBasis(b1);
    this.c1 = c1;
    // Noise in a flat direction would pass for a slope that leads to feasible points far away.
    double noise = Pencil.NOISE * Arrays.stream(this.b1).map(Math::abs).sum();
    for (int i = 0; i < b1.length; i++) {
      if (pencil.eigenvalues()[i] == 0 && Math.abs(this.b1[i]) <= noise) {
        this.b1[i] = 0;
      }
    }
  }

  /**
   * The minimum for this linear term, or empty where the constraint cannot be kept. A constraint
   * that can only just be kept, with no point strictly inside, may give either.
   */
  public Optional<Solution> solve(double[] b0) {
    DualPath inside = new DualPath(pencil, inBasis(b0), b1, c1);
    if (inside.direction() < 0 && pencil.shift() == 0) {
      return Optional.of(inside.solution(0));
    }
    int extreme = pencil.extreme(inside.direction());
    double falling = -inside.direction() * pencil.eigenvalues()[extreme];
    double toSingular = falling > 0 ? 1 / falling : Double.POSITIVE_INFINITY;
    if (inside.direction() < 0 && pencil.shift() < toSingular) {
      DualPath fromZero = inside.fromZero();
      return Optional.of(
          fromZero.crossed(0) ? fromZero.solution(0) : fromZero.root(pencil.shift()));
    }
    if (Double.isInfinite(toSingular)) {
      return inside.crossed(FARTHEST) ? Optional.of(inside.root(FARTHEST)) : Optional.empty();
    }
    // Each half is searched from its own end, so that the distance to that end stays accurate.
    if (inside.crossed(toSingular / 2)) {
      return Optional.of(inside.root(toSingular / 2));
    }
    DualPath fromEnd = inside.fromSingular(extreme);
    return Optional.of(
        fromEnd.crossed(Double.MIN_NORMAL) ? fromEnd.hardCase(extreme) : fromEnd.root(toSingular));
  }

  private double[] inBasis(double[] linear) {
    MathUtils.checkFinite(linear);
    return pencil.basis().preMultiply(linear);
  }
}
