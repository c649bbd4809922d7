package io.headroom.coordinator.tree;

import io.headroom.coordinator.Background;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.formulation.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Newton steps from a solution of the upper level to an optimum with the cones as equalities. A
 * near path finds the nearest optimum, and a wide one looks for a better.
 */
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

  /** At this gap it shows whether the wide path leads anywhere better. */
  private static final double SCOUTING_GAP = 3e-4;

  /** The objective then seldom gains more than this share of the gap. */
  private static final double STILL_TO_GAIN = 0.7;

  /** The wide path's optimum counts only if it is better by this share of the feeder's size. */
  private static final double BETTER = 1e-4;

  private final ConeProgram program;
  private final Objective objective;
  private final Deadline deadline;

  /** An iterate's snapshot. */
  private final double[] start;

  NewtonFinish(ConeProgram program, double[] start, Deadline deadline) {
    this.program = program;
    this.start = start;
    this.deadline = deadline;
    objective = program.objective();
  }

  /**
   * The optima found, the preferred one first. The method's iterate is left where its steps ended.
   */
  List<LocalOptimum> on(InteriorPoint method, boolean wideToo) {
    if (!wideToo) {
      return near(method).stream().toList();
    }
    // Where the sweeps use both cores anyway, taking turns saves a second Newton system's memory.
    Supplier<InteriorPoint> scouted =
        method.iterate.sweeps.shared()
            ? () -> scout(method)
            : Background.start(() -> scout(new InteriorPoint(program.tree, method.iterate.layout)));
    Optional<LocalOptimum> near = near(method);
    double toBeat =
        near.map(found -> objective.value(found.variables()) - BETTER * program.scales.total)
            .orElse(Double.POSITIVE_INFINITY);
    InteriorPoint wide = scouted.get();
    BooleanSupplier beaten =
        () -> !(objective.value(wide.iterate.x) - STILL_TO_GAIN * wide.iterate.gap < toBeat);
    boolean better =
        !beaten.getAsBoolean()
            && wide.converge(
                objective, ACCURACY, MOST_STEPS, () -> beaten.getAsBoolean() || deadline.passed())
            && objective.value(wide.iterate.x) < toBeat;
    return Stream.concat(better ? Stream.of(optimum(wide)) : Stream.empty(), near.stream())
        .toList();
  }

  private Optional<LocalOptimum> near(InteriorPoint method) {
    method.startExact(start, NEAR_GAP);
    return method.converge(objective, ACCURACY, MOST_STEPS, deadline)
            || method.converge(objective, FAIR_ACCURACY, MOST_FURTHER_STEPS, deadline)
        ? Optional.of(optimum(method))
        : Optional.empty();
  }

  private InteriorPoint scout(InteriorPoint method) {
    method.startExact(start, WIDE_GAP);
    method.approach(objective, SCOUTING_GAP, MOST_STEPS, deadline);
    return method;
  }

  private LocalOptimum optimum(InteriorPoint method) {
    return new LocalOptimum(program, method.iterate, method.steps());
  }
}
