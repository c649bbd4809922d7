package io.headroom.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The settings under {@code headroom.solve}; {@code headroom/solve.conf} explains each.
 *
 * @param method how the branch-flow equality is treated
 * @param solver what solves the upper level
 * @param paper true for the paper's settings to the letter
 * @param rho the penalty, or empty for the preset's own
 * @param tolerance the residual threshold, or empty for the preset's own
 * @param maxRounds the most rounds of ADMM
 * @param finish true where Newton steps finish the answer that ADMM reached
 * @param timeLimit the longest that a solve may take
 * @param scsLibrary where SCS is, or empty to search for it
 * @param bounded false where no upper bound is computed
 * @param certifyPercent the gap to which the bound is tightened, or empty for one convex solve
 * @param refinement how the agents of a balanced radial network solve their QP1QC
 */
public record SolverSettings(
    Method method,
    Solver solver,
    boolean paper,
    OptionalDouble rho,
    OptionalDouble tolerance,
    int maxRounds,
    boolean finish,
    Duration timeLimit,
    Optional<Path> scsLibrary,
    boolean bounded,
    OptionalDouble certifyPercent,
    Refinement refinement) {

  /** Settings with the default bound and refinement. */
  public SolverSettings(
      Method method,
      Solver solver,
      boolean paper,
      OptionalDouble rho,
      OptionalDouble tolerance,
      int maxRounds,
      boolean finish,
      Duration timeLimit,
      Optional<Path> scsLibrary) {
    this(
        method,
        solver,
        paper,
        rho,
        tolerance,
        maxRounds,
        finish,
        timeLimit,
        scsLibrary,
        true,
        OptionalDouble.empty(),
        Refinement.SPECTRAL);
  }

  /** The solvers of an agent's QP1QC. */
  public enum Refinement {
    /** The closed form for a branch's cone. */
    SPECTRAL,
    /** The solver for any QP1QC, on Commons Math. */
    GENERAL
  }

  /** The paper's four methods. */
  public enum Method {
    /** M1: the second-order cone relaxation. */
    SOCR,
    /** M2: the semidefinite relaxation. */
    SDR,
    /** M3: ADMM with exact spectral refinement. */
    ESR,
    /** M4: ADMM whose agents each solve an SDP. */
    SDP
  }

  /** The solvers of the upper level. */
  public enum Solver {
    /** The embedded interior-point method. */
    TREE,
    /** SCS, through JNA. */
    SCS
  }

  private enum Preset {
    DEFAULT,
    PAPER
  }

  static SolverSettings read(Section solve) {
    boolean bounded = !solve.optionalText("certify").orElse("").equalsIgnoreCase("off");
    return new SolverSettings(
        solve.choice("method", Method.class),
        solve.choice("solver", Solver.class),
        solve.choice("preset", Preset.class) == Preset.PAPER,
        solve.optionalPositive("rho"),
        solve.optionalPositive("tolerance"),
        solve.whole("max-rounds", 1, 1_000_000),
        solve.flag("finish"),
        solve.duration("time-limit"),
        solve.optionalPath("scs-library"),
        bounded,
        bounded && solve.has("certify")
            ? OptionalDouble.of(percent(solve))
            : OptionalDouble.empty(),
        solve.choice("refinement", Refinement.class));
  }

  private static double percent(Section solve) {
    String text = solve.text("certify").replaceFirst("\\s*%$", "");
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?") || Double.parseDouble(text) == 0) {
      throw solve.fault("certify", "a gap in percent, above 0, or off");
    }
    return Double.parseDouble(text);
  }
}
