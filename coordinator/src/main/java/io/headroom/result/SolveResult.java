package io.headroom.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The answer to a study.
 *
 * @param status how the solve ended
 * @param message why, in a sentence or two for the user
 * @param sites the set points, in the study's order; for an infeasible study those that break the
 *     limits least; empty where there are none to show
 * @param dispatch the power flow of the set points; empty where there are none, or it has no
 *     solution
 * @param claim what the method's own variables say; empty where it reached no point
 * @param upperBoundMw the lowest objective found that no dispatch can beat; empty if there is none
 * @param rounds the rounds of ADMM
 * @param finish the Newton steps after ADMM, if any were taken
 * @param fairness for a fair study, the share reached and its cost
 * @param deployment where the agents ran; empty where none did
 * @param warnings what is doubtful about the input or the result
 * @param seconds the time from the parsed study to the verified answer
 * @param stopReason why the solve stopped
 * @param relaxationBoundMw the plain cone relaxation's optimum, where that was solved
 */
public record SolveResult(
    Status status,
    String message,
    List<SiteResult> sites,
    Optional<Dispatch> dispatch,
    Optional<Claim> claim,
    OptionalDouble upperBoundMw,
    List<Round> rounds,
    Optional<Finish> finish,
    Optional<Fairness> fairness,
    Optional<Deployment> deployment,
    List<String> warnings,
    double seconds,
    StopReason stopReason,
    OptionalDouble relaxationBoundMw) {

  /** A result whose bound is the relaxation's, with the likeliest reason for its status. */
  public SolveResult(
      Status status,
      String message,
      List<SiteResult> sites,
      Optional<Dispatch> dispatch,
      Optional<Claim> claim,
      OptionalDouble upperBoundMw,
      List<Round> rounds,
      Optional<Finish> finish,
      Optional<Fairness> fairness,
      Optional<Deployment> deployment,
      List<String> warnings,
      double seconds) {
    this(
        status,
        message,
        sites,
        dispatch,
        claim,
        upperBoundMw,
        rounds,
        finish,
        fairness,
        deployment,
        warnings,
        seconds,
        switch (status) {
          case SOLVED, LIMITS_VIOLATED -> StopReason.CONVERGED;
          case INFEASIBLE -> StopReason.NO_DISPATCH_FOUND;
          case NOT_CONVERGED -> StopReason.ROUND_LIMIT;
        },
        upperBoundMw);
  }

  /**
   * How far the upper bound lies above the objective, as a percentage of the objective. Near 0 the
   * answer is the global optimum; elsewhere it is a local one. Empty unless the dispatch keeps the
   * limits and its objective is not 0.
   */
  public OptionalDouble gapPercent() {
    if (upperBoundMw.isEmpty()
        || dispatch.isEmpty()
        || !dispatch.get().flow().violations().isEmpty()) {
      return OptionalDouble.empty();
    }
    double objective = dispatch.get().objectiveMw();
    return objective == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            100 * Math.max(0, upperBoundMw.getAsDouble() - objective) / Math.abs(objective));
  }

  /** The same result with the place of the agents added. */
  public SolveResult withDeployment(Deployment where) {
    return new SolveResult(
        status,
        message,
        sites,
        dispatch,
        claim,
        upperBoundMw,
        rounds,
        finish,
        fairness,
        Optional.of(where),
        warnings,
        seconds,
        stopReason,
        relaxationBoundMw);
  }
}
