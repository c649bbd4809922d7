package io.headroom.coordinator.gate;

import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.result.Status;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a method ended. Only {@link #judged} can say SOLVED, and only of a dispatch that keeps the
 * limits.
 */
public final class Answer {
  final Status status;
  final String reason;
  final Optional<Trial> trial;
  final Optional<double[]> claim;
  final Optional<LocalOptimum> optimum;

  /** Where ADMM stopped, if Newton steps went on from there. */
  final Optional<double[]> beforeFinish;

  private Answer(
      Status status,
      String reason,
      Optional<Trial> trial,
      Optional<double[]> claim,
      Optional<LocalOptimum> optimum,
      Optional<double[]> beforeFinish) {
    this.status = status;
    this.reason = reason;
    this.trial = trial;
    this.claim = claim;
    this.optimum = optimum;
    this.beforeFinish = beforeFinish;
  }

  /** A method converged to x; the power flow of its dispatch decides. */
  public static Answer judged(Trial trial, double[] x) {
    Status status = trial.keepsLimits() ? Status.SOLVED : Status.LIMITS_VIOLATED;
    return new Answer(
        status, "", Optional.of(trial), Optional.of(x), Optional.empty(), Optional.empty());
  }

  /** The same, reached by Newton steps from where ADMM stopped. */
  public Answer finished(LocalOptimum found, double[] from) {
    return new Answer(status, reason, trial, claim, Optional.of(found), Optional.of(from));
  }

  /**
   * A method gave up. That may be because no dispatch keeps the limits; if not, the answer holds
   * the best one that a power flow confirms on the way from a safe dispatch to the method's last
   * point.
   */
  public static Answer unfinished(Feasibility feasibility, String reason, Optional<double[]> last) {
    Trial closest = feasibility.closest();
    Optional<Trial> reached = last.map(x -> Trial.of(closest.program(), x));
    Optional<Trial> best =
        closest.keepsLimits()
            ? reached.map(closest::toward).or(() -> Optional.of(closest))
            : reached.filter(Trial::keepsLimits);
    if (best.isEmpty() && feasibility.infeasible()) {
      String how =
          feasibility.proven()
              ? "No dispatch keeps the limits."
              : "No dispatch was found that keeps the limits: a search for the least violation ends above"
                  + " zero, though the relaxation, which may invent losses, cannot rule one out.";
      return new Answer(
          Status.INFEASIBLE,
          how,
          Optional.of(closest),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
    return new Answer(Status.NOT_CONVERGED, reason, best, last, Optional.empty(), Optional.empty());
  }

  /** How it ended. */
  public Status status() {
    return status;
  }

  /** The objective that a method claims where it converged. */
  public OptionalDouble claimedMw() {
    return status == Status.SOLVED || status == Status.LIMITS_VIOLATED
        ? OptionalDouble.of(Claims.objectiveMw(trial.orElseThrow().program(), claim.orElseThrow()))
        : OptionalDouble.empty();
  }

  /** The dispatch to show, if any. */
  public Optional<Trial> trial() {
    return trial;
  }

  /** The optimum with its multipliers, where Newton steps reached one. */
  public Optional<LocalOptimum> optimum() {
    return optimum;
  }
}
