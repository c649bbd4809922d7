package io.headroom.coordinator.cone;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

/**
 * The convex objective ½·xᵀHx + linear·x, in per-unit power, over the variables of a {@link
 * ConeProgram}. H joins only the four variables of one node.
 *
 * @param weight the diagonal of H
 * @param coupling for each node, the entries of H above the diagonal: vl, vP, vQ, lP, lQ, PQ; empty
 *     where H is diagonal
 * @param linear the linear term
 */
public record Objective(double[] weight, double[] coupling, double[] linear) {
  /** The entries of {@code coupling} for one node. */
  public static final int PAIRS = 6;

  /** An objective whose H is diagonal. */
  public Objective(double[] weight, double[] linear) {
    this(weight, new double[0], linear);
  }

  /** Writes H·x + linear. */
  public void gradient(double[] x, double[] out) {
    gradient(x, out, 0, x.length);
  }

  /** The same for a range of variables that splits no node. */
  public void gradient(double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] = weight[j] * x[j] + linear[j];
    }
    for (int at = from, c = from / WIDTH * PAIRS;
        at < to && c < coupling.length;
        c += PAIRS, at += WIDTH) {
      double v = x[at + V];
      double l = x[at + L];
      double p = x[at + P];
      double q = x[at + Q];
      out[at + V] += coupling[c] * l + coupling[c + 1] * p + coupling[c + 2] * q;
      out[at + L] += coupling[c] * v + coupling[c + 3] * p + coupling[c + 4] * q;
      out[at + P] += coupling[c + 1] * v + coupling[c + 3] * l + coupling[c + 5] * q;
      out[at + Q] += coupling[c + 2] * v + coupling[c + 4] * l + coupling[c + 5] * p;
    }
  }

  /** The value at x. */
  public double value(double[] x) {
    double[] gradient = new double[x.length];
    gradient(x, gradient);
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += 0.5 * (gradient[j] + linear[j]) * x[j];
    }
    return sum;
  }
}
