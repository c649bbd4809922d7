package io.headroom.scs;

/** Tiny problems with known answers, which a library must solve before it is trusted. */
final class SelfTest {
  private static final Options OPTIONS = Options.standard(1e-8);
  private static final double TOLERANCE = 1e-5;

  private SelfTest() {}

  /** The point of the unit disc nearest to (3, 4) is (0.6, 0.8). */
  static Problem disc() {
    return new Problem(
        SparseMatrix.diagonal(1, 1),
        new double[] {-3, -4},
        new SparseMatrix.Builder().add(1, 0, -1).add(2, 1, -1).build(3, 2),
        new double[] {1, 0, 0},
        new Cones(0, 0, new int[] {3}, new int[0]));
  }

  /** The largest t with M − tI ⪰ 0, for M = tridiag(1, 2, 1) of order 3, is 2 − √2. */
  static Problem eigenvalue() {
    SparseMatrix.Builder a = new SparseMatrix.Builder();
    double[] b = new double[Cones.triangle(3)];
    for (int i = 0; i < 3; i++) {
      a.add(Cones.position(3, i, i), 0, 1);
      b[Cones.position(3, i, i)] = 2;
      if (i > 0) {
        b[Cones.position(3, i, i - 1)] = Cones.factor(i, i - 1);
      }
    }
    return Problem.linear(
        new double[] {-1}, a.build(b.length, 1), b, new Cones(0, 0, new int[0], new int[] {3}));
  }

  static boolean solvesQuadratic(Scs scs) {
    return solves(scs, disc(), 0.6);
  }

  static boolean solvesSemidefinite(Scs scs) {
    return solves(scs, eigenvalue(), 2 - Math.sqrt(2));
  }

  private static boolean solves(Scs scs, Problem problem, double first) {
    try {
      Outcome outcome = scs.solve(problem, OPTIONS);
      return outcome.status() == Outcome.Status.SOLVED
          && Math.abs(outcome.iterate().x()[0] - first) < TOLERANCE;
    } catch (ScsException refused) {
      return false;
    }
  }
}
