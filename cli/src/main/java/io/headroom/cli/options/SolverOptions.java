package io.headroom.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a study is solved. */
public final class SolverOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "esr: ADMM with spectral refinement (default). sdp: ADMM with an SDP for each bus. socr,"
              + " sdr: the cone and semidefinite relaxations alone.")
  @Setting("solve.method")
  public @Nullable String method;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The coordinator's solver: tree (embedded, default) or scs.")
  @Setting("solve.solver")
  @Nullable String solver;

  @Option(
      names = "--scs-library",
      paramLabel = "FILE",
      description = "Where SCS is, if it is not found by itself.")
  @Setting("solve.scs-library")
  @Nullable Path scsLibrary;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "paper: the settings of Dang et al. (2026) to the letter, for study.")
  @Setting("solve.preset")
  @Nullable String preset;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The ADMM penalty. Default: the preset's.")
  @Setting("solve.rho")
  @Nullable Double rho;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The residual threshold. Default: the preset's.")
  @Setting("solve.tolerance")
  @Nullable Double tolerance;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "The most rounds of ADMM. Default: 100.")
  @Setting("solve.max-rounds")
  @Nullable Integer maxRounds;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The longest that a solve may take: seconds, or such as 500ms or 5m. Default: 1h.")
  @Setting("solve.time-limit")
  @Nullable String timeLimit;

  @Option(
      names = "--finish",
      negatable = true,
      description = "Whether Newton steps finish the answer that ADMM reached. Default: they do.")
  @Setting("solve.finish")
  @Nullable Boolean finish;

  @Option(
      names = "--certify",
      paramLabel = "PERCENT|off",
      description =
          "Tightens the upper bound until the gap is this small or the time limit ends; off computes no bound. Default: one convex solve.")
  @Setting("solve.certify")
  @Nullable String certify;
}
