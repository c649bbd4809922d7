package io.headroom.coordinator;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.gate.Claims;
import io.headroom.coordinator.gate.Trial;
import io.headroom.coordinator.tree.Alongside;
import io.headroom.coordinator.tree.TreeSolver;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The cone relaxation's optimum, which no real dispatch can beat. */
final class Bound {
  static final double ACCURACY = 1e-6;

  private Bound() {}

  /** Works it out on another thread, alongside the rounds; empty where the solver fails. */
  static Supplier<OptionalDouble> start(Trial from) {
    return Alongside.start(() -> solve(from.program(), from.variables()));
  }

  private static OptionalDouble solve(ConeProgram program, double[] x) {
    TreeSolver solver = TreeSolver.forRelaxation(program);
    return solver.solve(program.objective(), ACCURACY, x) == UpperLevel.Verdict.SOLVED
        ? OptionalDouble.of(Claims.objectiveMw(program, x) + solver.gap() * program.network.baseMva)
        : OptionalDouble.empty();
  }
}
