package io.headroom.coordinator;

import io.headroom.config.SolverSettings;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import java.util.function.Consumer;

/** Takes a study to a verified answer. One thread may use it. */
public final class HostingSolver {
  /** A solver whose rounds go through this runner. */
  public HostingSolver(SolverSettings settings, Runner runner) {}

  /** Solves from scratch. */
  public SolveResult solve(Study study, Consumer<Round> progress) {
    throw new UnsupportedOperationException("not built yet");
  }

  /**
   * Solves the next of a series of studies with the same feeder and the same list of sites, whose
   * loads and capacities may differ. It starts from the last answer and leaves out the upper bound.
   */
  public SolveResult solveNext(Study study) {
    throw new UnsupportedOperationException("not built yet");
  }
}
