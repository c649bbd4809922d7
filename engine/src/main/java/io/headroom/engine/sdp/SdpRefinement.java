package io.headroom.engine.sdp;

import io.headroom.agent.cone.Refinement;
import io.headroom.protocol.cone.Layout;
import io.headroom.scs.Cones;
import io.headroom.scs.Options;
import io.headroom.scs.Outcome;
import io.headroom.scs.Problem;
import io.headroom.scs.Scs;
import io.headroom.scs.SparseMatrix;
import java.util.List;

/**
 * Solves a bus's subproblem as the paper's semidefinite program (30) to (33), on SCS.
 *
 * <pre>
 * maximise γ over υ ≥ 0, with A0 + υ·A1 ⪰ 0 and [A0 + υ·A1, b0; b0ᵀ, c0 − γ] ⪰ 0
 * </pre>
 *
 * For the projection of a point a, A0 = I/2, b0 = −a/2, c0 = ‖a‖²/2 and xᵀA1x = v·l − P² − Q². The
 * dual of the last constraint is [xxᵀ, x; xᵀ, 1], which gives the answer x.
 */
public final class SdpRefinement implements Refinement {
  private static final int V = 0;
  private static final int L = 1;
  private static final int P = 2;
  private static final int Q = 3;
  private static final int N = Layout.POINT;

  /** The first rows of (32) and of (33); row 0 is (31). */
  private static final int PENCIL = 1;

  private static final int BORDERED = PENCIL + Cones.triangle(N);
  private static final Cones CONES = new Cones(0, 1, new int[0], new int[] {N, N + 1});
  private static final double[] MAXIMISE_GAMMA = {0, -1};
  private static final SparseMatrix ON_UPSILON_AND_GAMMA = coefficients();

  /** Near the hard case the program is degenerate, and SCS may reach only the later ones. */
  private static final List<Options> ATTEMPTS =
      List.of(
          new Options(1e-9, 1000, 0, true),
          new Options(1e-8, 2000, 0, false),
          new Options(1e-6, 10_000, 0, false),
          Options.standard(1e-5));

  private final Scs scs;

  /** A refinement that any number of agents may share. */
  public SdpRefinement(Scs scs) {
    this.scs = scs;
  }

  @Override
  public double refine(double[] point, int offset) {
    // The constraint is homogeneous and leaves p and q free, so a has norm 1 and no injection.
    double norm = Math.hypot(radius(point, offset + V), radius(point, offset + P));
    if (norm == 0 || !Double.isFinite(norm)) {
      return 0;
    }
    double[] a = new double[N];
    for (int i = V; i <= Q; i++) {
      a[i] = point[offset + i] / norm;
    }
    Outcome outcome = solve(a);
    double bend = Math.min(1, Math.max(0, 2 * outcome.iterate().x()[0]));
    for (int i = V; i <= Q; i++) {
      point[offset + i] = norm * outcome.iterate().y()[row(N, i)] / Cones.factor(N, i);
    }
    if (bend > 0.5) {
      reachBoundary(point, offset, a);
    }
    return bend;
  }

  private Outcome solve(double[] a) {
    double[] b = new double[CONES.rows()];
    for (int i = 0; i < N; i++) {
      b[PENCIL + Cones.position(N, i, i)] = 0.5;
      b[row(i, i)] = 0.5;
      b[row(N, i)] = -0.5 * a[i] * Cones.factor(N, i);
    }
    b[row(N, N)] = 0.5;
    Problem problem = Problem.linear(MAXIMISE_GAMMA, ON_UPSILON_AND_GAMMA, b, CONES);
    String status = "";
    for (Options options : ATTEMPTS) {
      Outcome outcome = scs.solve(problem, options);
      if (outcome.status() == Outcome.Status.SOLVED) {
        return outcome;
      }
      status = outcome.text();
    }
    throw new IllegalStateException("SCS did not solve a bus's semidefinite program: " + status);
  }

  /**
   * In the hard case the dual has a higher rank and its x is only the mean of the answers. A step
   * in the pencil's null space, the plane of P and Q, takes it to one of them.
   */
  private static void reachBoundary(double[] point, int offset, double[] a) {
    double reach = Math.sqrt(Math.max(0, point[offset + V] * point[offset + L]));
    double radius = radius(a, P);
    point[offset + P] = radius == 0 ? reach : reach * (a[P] / radius);
    point[offset + Q] = radius == 0 ? 0 : reach * (a[Q] / radius);
  }

  /** SCS's rows are b − A·(υ, γ), so A holds −A1. */
  private static SparseMatrix coefficients() {
    SparseMatrix.Builder a = new SparseMatrix.Builder().add(0, 0, -1).add(row(N, N), 1, 1);
    for (int order = N; order <= N + 1; order++) {
      int first = order == N ? PENCIL : BORDERED;
      a.add(first + Cones.position(order, L, V), 0, -0.5 * Cones.factor(L, V));
      a.add(first + Cones.position(order, P, P), 0, 1);
      a.add(first + Cones.position(order, Q, Q), 0, 1);
    }
    return a.build(CONES.rows(), 2);
  }

  private static int row(int i, int j) {
    return BORDERED + Cones.position(N + 1, i, j);
  }

  private static double radius(double[] values, int first) {
    return Math.hypot(values[first], values[first + 1]);
  }
}
