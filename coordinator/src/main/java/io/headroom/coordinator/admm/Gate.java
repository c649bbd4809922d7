package io.headroom.coordinator.admm;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.gate.Answer;
import io.headroom.coordinator.gate.Trial;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.coordinator.tree.TreeSolver;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Residuals decide when to check a point; a power flow of its dispatch decides the rest. */
final class Gate {
  private static final double WITH_FINISH = 0.03;
  private static final double WITHOUT_FINISH = 1e-3;
  private static final double PAPER = 1e-4;

  /** After a check that fails, the residuals must fall this much further before the next. */
  private static final double TIGHTEN = 0.3;

  /** Residuals this small leave nothing for further rounds to mend. */
  private static final double SETTLED = 1e-5;

  private final ConeProgram program;
  private final boolean paper;
  private final boolean finish;
  private final boolean lookAround;
  private double tolerance;

  Gate(ConeProgram program, SolverSettings settings, boolean lookAround) {
    this.lookAround = lookAround;
    this.program = program;
    paper = settings.paper();
    finish = settings.finish() && !paper;
    tolerance = settings.tolerance().orElse(paper ? PAPER : finish ? WITH_FINISH : WITHOUT_FINISH);
  }

  double tolerance() {
    return tolerance;
  }

  void restore(double savedTolerance) {
    tolerance = savedTolerance;
  }

  /** Whether the rounds have converged, although every check failed. */
  boolean hopeless(Residuals residuals) {
    return finish && residuals.worst() <= SETTLED;
  }

  /**
   * The answer, or empty where the rounds must go on.
   *
   * @param solved gives the tree solver, holding a solution near x
   */
  Optional<Answer> check(double[] x, Residuals residuals, Supplier<Optional<TreeSolver>> solved) {
    if (residuals.worst() > tolerance) {
      return Optional.empty();
    }
    if (finish) {
      for (LocalOptimum optimum :
          solved.get().map(tree -> tree.finish(lookAround)).orElse(List.of())) {
        Trial trial = Trial.rounded(program, optimum.variables());
        if (trial.keepsLimits()) {
          return Optional.of(Answer.judged(trial, optimum.variables()).finished(optimum, x));
        }
      }
      tolerance *= TIGHTEN;
    }
    Trial reached = Trial.of(program, x);
    boolean converged = !finish || residuals.worst() <= WITHOUT_FINISH;
    return paper || (converged && reached.keepsLimits())
        ? Optional.of(Answer.judged(reached, x))
        : Optional.empty();
  }
}
