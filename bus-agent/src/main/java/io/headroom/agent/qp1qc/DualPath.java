package io.headroom.agent.qp1qc;

import io.headroom.agent.qp1qc.Qp1qc.Solution;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The minimiser y of the Lagrangian, in the pencil's basis, as υ moves a distance away from an
 * origin. The constraint's value at y falls as υ rises.
 */
final class DualPath {
  private final Pencil pencil;
  private final double[] b0;
  private final double[] b1;
  private final double c1;
  private final double origin;

  /** The diagonal of A(origin). */
  private final double[] diagonal;

  private final int direction;

  /** The path from the pencil's shift towards the best multiplier. */
  DualPath(Pencil pencil, double[] b0, double[] b1, double c1) {
    this.pencil = pencil;
    this.b0 = b0;
    this.b1 = b1;
    this.c1 = c1;
    origin = pencil.shift();
    diagonal = vector(i -> 1);
    direction = constraint(vector(i -> -(b0[i] + origin * b1[i]))) > 0 ? 1 : -1;
  }

  private DualPath(DualPath forward, double origin, IntToDoubleFunction diagonal) {
    pencil = forward.pencil;
    b0 = forward.b0;
    b1 = forward.b1;
    c1 = forward.c1;
    this.origin = origin;
    this.diagonal = vector(diagonal);
    direction = -forward.direction;
  }

  /** +1 where υ rises along the path, −1 where it falls. */
  int direction() {
    return direction;
  }

  /** The way back from υ = 0. */
  DualPath fromZero() {
    return new DualPath(this, 0, i -> 1 - pencil.shift() * pencil.eigenvalues()[i]);
  }

  /** The way back from the υ at which this eigenvector turns singular. */
  DualPath fromSingular(int extreme) {
    double[] values = pencil.eigenvalues();
    double end = pencil.shift() - 1 / values[extreme];
    return new DualPath(this, end, i -> (values[extreme] - values[i]) / values[extreme]);
  }

  /** Whether the best multiplier lies no farther than this. */
  boolean crossed(double distance) {
    return direction * constraint(point(distance)) <= 0;
  }

  /**
   * The solution at the crossing. Positive doubles are ordered as their bits are, so halving the
   * range of bits finds it to the last place in 63 steps, however close to the origin it lies.
   */
  Solution root(double farthest) {
    long before = Double.doubleToLongBits(Double.MIN_NORMAL);
    long beyond = Double.doubleToLongBits(farthest);
    while (beyond - before > 1) {
      long middle = (before + beyond) >>> 1;
      if (crossed(Double.longBitsToDouble(middle))) {
        beyond = middle;
      } else {
        before = middle;
      }
    }
    return solution(Double.longBitsToDouble(beyond));
  }

  Solution solution(double distance) {
    return solution(point(distance), origin + direction * distance);
  }

  /** The solution at a singular origin, moved along a null vector until the constraint is 0. */
  Solution hardCase(int extreme) {
    double[] y = point(Double.MIN_NORMAL);
    double value = pencil.eigenvalues()[extreme];
    double vertex = -b1[extreme] / value;
    y[extreme] = vertex;
    y[extreme] = vertex + Math.sqrt(Math.max(0, -constraint(y) / value));
    return solution(y, origin);
  }

  private Solution solution(double[] y, double multiplier) {
    return new Solution(pencil.basis().operate(y), Math.max(0, multiplier));
  }

  private double[] point(double distance) {
    double move = direction * distance;
    double[] values = pencil.eigenvalues();
    return vector(
        i -> {
          double linear = b0[i] + origin * b1[i];
          return diagonal[i] == 0
              ? -(linear / move + b1[i]) / values[i]
              : -(linear + move * b1[i]) / (diagonal[i] + move * values[i]);
        });
  }

  private double constraint(double[] y) {
    double sum = c1;
    for (int i = 0; i < y.length; i++) {
      sum += y[i] * (pencil.eigenvalues()[i] * y[i] + 2 * b1[i]);
    }
    return sum;
  }

  private double[] vector(IntToDoubleFunction entry) {
    double[] vector = new double[b0.length];
    Arrays.setAll(vector, entry);
    return vector;
  }
}
