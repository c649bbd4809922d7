package io.headroom.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a study is solved. */
final class SolverOptions implements Overrides.Source {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "esr: ADMM with spectral refinement (default). sdp: ADMM with an SDP for each bus. socr,"
              + " sdr: the cone and semidefinite relaxations alone.")
  @Nullable String method;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The coordinator's solver: tree (embedded, default) or scs.")
  @Nullable String solver;

  @Option(
      names = "--scs-library",
      paramLabel = "FILE",
      description = "Where SCS is, if it is not found by itself.")
  @Nullable Path scsLibrary;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "paper: the settings of Dang et al. (2026) to the letter, for study.")
  @Nullable String preset;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The ADMM penalty. Default: the preset's.")
  @Nullable Double rho;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The residual threshold. Default: the preset's.")
  @Nullable Double tolerance;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "The most rounds of ADMM. Default: 100.")
  @Nullable Integer maxRounds;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The longest that a solve may take: seconds, or such as 500ms or 5m. Default: 1h.")
  @Nullable String timeLimit;

  @Option(
      names = "--finish",
      negatable = true,
      description = "Whether Newton steps finish the answer that ADMM reached. Default: they do.")
  @Nullable Boolean finish;

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("solve.method", method);
    overrides.set("solve.solver", solver);
    overrides.set("solve.scs-library", scsLibrary);
    overrides.set("solve.preset", preset);
    overrides.set("solve.rho", rho);
    overrides.set("solve.tolerance", tolerance);
    overrides.set("solve.max-rounds", maxRounds);
    overrides.set("solve.finish", finish);
    overrides.set("solve.time-limit", timeLimit);
  }
}
