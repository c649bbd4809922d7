package io.headroom.coordinator;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.coordinator.tree.TreeSolver;

/** Picks the solver of the upper level. */
public final class UpperLevels {
  private UpperLevels() {}

  /** The solver that the settings ask for. The caller closes it. */
  public static UpperLevel open(ConeProgram program, SolverSettings settings) {
    boolean relaxed = settings.method() == SolverSettings.Method.SOCR;
    return ScsAccess.upperLevel(program, settings)
        .orElseGet(
            () -> relaxed ? TreeSolver.forRelaxation(program) : TreeSolver.forRounds(program));
  }
}
