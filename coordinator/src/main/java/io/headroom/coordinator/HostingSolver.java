package io.headroom.coordinator;

import io.headroom.config.SolverSettings;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import java.util.function.Consumer;

/** {@link io.headroom.coordinator.solve.HostingSolver} for callers that have no model yet. */
public final class HostingSolver {
  private final io.headroom.coordinator.solve.HostingSolver solver;

  public HostingSolver(SolverSettings settings, Runner runner) {
    solver = new io.headroom.coordinator.solve.HostingSolver(settings, runner);
  }

  public SolveResult solve(Study study, Consumer<Round> progress) {
    return solver.solve(Models.of(study), progress);
  }

  public SetPoints solveNext(Study study) {
    return solver.solveNext(Models.of(study));
  }
}
