package io.headroom.coordinator.cone;

import io.headroom.coordinator.formulation.Attempt;

/** Minimises one objective after another over a fixed {@link ConeProgram}, each from the last. */
public interface UpperLevel extends AutoCloseable {
  /** How a solve ended. */
  enum Verdict {
    /** The point is optimal to the accuracy asked for. */
    SOLVED,
    /** The solver found that no point keeps the constraints. */
    INFEASIBLE,
    /** Anything else: unbounded, inaccurate, stalled, out of time. The point means nothing. */
    FAILED
  }

  /**
   * Solves the program.
   *
   * @param objective only read, and only during the call
   * @param accuracy the relative error allowed in the objective and the constraints
   * @param x takes the solution; on the first call it holds a power flow that may serve as a start
   */
  Verdict solve(Objective objective, double accuracy, double[] x);

  /** Solves the program, and leaves x as it is. */
  default Attempt attempt(Objective objective, double accuracy, double[] x) {
    double[] next = x.clone();
    return next.length == 0 || solve(objective, accuracy, next) == Verdict.SOLVED
        ? new Attempt.Solved(next)
        : new Attempt.Failed(failure());
  }

  /** Why the last solve failed, for the user. */
  String failure();

  /** What the next solve would start from, so that a resumed run repeats this one's numbers. */
  double[] snapshot();

  /** Goes back to a snapshot from a solver of the same program. */
  void restore(double[] snapshot);

  @Override
  void close();
}
