package io.headroom.engine.schedule;

import io.headroom.coordinator.HostingSolver;
import io.headroom.coordinator.SetPoints;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.Status;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The solves of some steps in a row, each started from the last. A block starts cold, so its
 * answers depend on nothing before it, and a run can resume at any block with the same numbers.
 */
final class Block {
  static final int STEPS = 96;

  private final Supplier<HostingSolver> solvers;
  private final Map<Integer, SetPoints> answers;
  private @Nullable HostingSolver warm;

  /** A block that has these answers already, by step. */
  Block(Supplier<HostingSolver> solvers, Map<Integer, SetPoints> known) {
    this.solvers = solvers;
    answers = new TreeMap<>(known);
  }

  Map<Integer, SetPoints> answers() {
    return answers;
  }

  /**
   * A step's answer.
   *
   * @param collapses whether the step is beyond voltage collapse, which a solve takes for bad input
   */
  SetPoints answer(int step, Study study, BooleanSupplier collapses) {
    return answers.computeIfAbsent(
        step,
        unknown -> {
          try {
            return solve(study);
          } catch (InputException e) {
            if (!collapses.getAsBoolean()) {
              throw e;
            }
            return SetPoints.idle(
                Status.INFEASIBLE, String.valueOf(e.getMessage()), study.sites().size());
          }
        });
  }

  private SetPoints solve(Study study) {
    boolean wasWarm = warm != null;
    HostingSolver solver = warm != null ? warm : solvers.get();
    warm = null;
    SetPoints result = solver.solveNext(study);
    if (result.status() == Status.SOLVED) {
      warm = solver;
    } else if (wasWarm) {
      return solve(study);
    }
    return result;
  }
}
