package io.headroom.coordinator.tree;

import io.headroom.coordinator.Background;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.formulation.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Newton steps from a solution of the upper level to an optimum with the cones as equalities. */
final class NewtonFinish {
  /** A gap this small keeps the steps near where they start. */
  private static final double NEAR_GAP = 3e-4;

  /** A gap this wide smooths small local optima away before it closes. */
  private static final double WIDE_GAP = 0.1;

  private static final double ACCURACY = 1e-6;
  private static final int MOST_STEPS = 40;

  /** Where flat or concave stretches keep the near path from its accuracy, this one will do. */
  private static final double FAIR_ACCURACY = 1e-5;

  private static final int MOST_FURTHER_STEPS = 60;

  /** The wide path's optimum counts only if it is better by this share of the feeder's size. */
  private static final double BETTER = 1e-4;

  private NewtonFinish() {}

  /**
   * The optima found, the preferred one first. The method's iterate is left where the steps ended.
   *
   * @param wideToo whether to follow the wide path as well, on another core
   */
  static List<LocalOptimum> from(
      ConeProgram program, InteriorPoint method, boolean wideToo, Deadline deadline) {
    Iterate iterate = method.iterate;
    Objective objective = program.objective();
    Supplier<Optional<LocalOptimum>> second = Optional::empty;
    if (wideToo) {
      double[] start = iterate.snapshot();
      second =
          Background.start(
              () -> {
                InteriorPoint copy = new InteriorPoint(iterate.program, iterate.layout);
                copy.iterate.restore(start);
                return follow(program, copy, objective, WIDE_GAP, 0, deadline);
              });
    }
    Optional<LocalOptimum> near =
        follow(program, method, objective, NEAR_GAP, MOST_FURTHER_STEPS, deadline);
    double toBeat =
        near.map(
                found -> objective.value(found.variables()) - BETTER * iterate.program.scales.total)
            .orElse(Double.POSITIVE_INFINITY);
    Optional<LocalOptimum> wide =
        second.get().filter(found -> objective.value(found.variables()) < toBeat);
    return Stream.concat(wide.stream(), near.stream()).toList();
  }

  private static Optional<LocalOptimum> follow(
      ConeProgram program,
      InteriorPoint method,
      Objective objective,
      double gap,
      int furtherSteps,
      Deadline deadline) {
    int first = method.steps();
    method.iterate.slacks.setExact(true);
    method.iterate.slacks.recentre(gap);
    boolean converged =
        method.converge(objective, ACCURACY, MOST_STEPS, deadline)
            || method.converge(objective, FAIR_ACCURACY, furtherSteps, deadline);
    method.iterate.slacks.setExact(false);
    return converged
        ? Optional.of(new LocalOptimum(program, method.iterate, method.steps() - first))
        : Optional.empty();
  }
}
