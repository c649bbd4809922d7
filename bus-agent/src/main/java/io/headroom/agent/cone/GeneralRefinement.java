package io.headroom.agent.cone;

import io.headroom.agent.qp1qc.Qp1qc;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The bus problem on the general solver: min ‖x − point‖² subject to v·l − P² − Q² ≤ 0. It is the
 * reference that the closed form is tested and timed against.
 */
public final class GeneralRefinement implements Refinement {
  /** The injections p and q are not in the constraint, so they stay. */
  private static final int MOVED = 4;

  private final Qp1qc problem =
      new Qp1qc(
          MatrixUtils.createRealIdentityMatrix(MOVED),
          MatrixUtils.createRealMatrix(
              new double[][] {{0, 0.5, 0, 0}, {0.5, 0, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}}),
          new double[MOVED],
          0);

  /** Decomposes the pencil; one instance serves any number of agents. */
  public GeneralRefinement() {}

  @Override
  public double refine(double[] point, int offset) {
    double[] b0 = new double[MOVED];
    for (int j = 0; j < MOVED; j++) {
      b0[j] = -point[offset + j];
    }
    Qp1qc.Solution nearest = problem.solve(b0).orElseThrow();
    if (nearest.multiplier() > 0) {
      System.arraycopy(nearest.x(), 0, point, offset, MOVED);
    }
    // A0 = I stands for ρ = 2, which makes t = 2υ/ρ the multiplier itself.
    return Math.min(1, nearest.multiplier());
  }
}
