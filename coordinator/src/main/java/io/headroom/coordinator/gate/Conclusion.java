package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import java.util.Optional;

/**
 * How a method ended.
 *
 * @param shown the dispatch to show
 * @param claim the method's own variables
 * @param finish the Newton steps that led to them
 */
public record Conclusion(
    StopCause stop,
    Optional<Candidate> shown,
    Optional<double[]> claim,
    Optional<Finished> finish) {
  /** An optimum, and the variables where ADMM left off. */
  public record Finished(Optimum optimum, double[] from) {}

  /** An end with no variables behind its dispatch. */
  public static Conclusion of(StopCause stop, Optional<Candidate> shown) {
    return new Conclusion(stop, shown, Optional.empty(), Optional.empty());
  }

  /** A method converged to x; the power flow of its dispatch decides. */
  public static Conclusion judged(Candidate dispatch, double[] x) {
    return new Conclusion(
        StopCause.CONVERGED, Optional.of(dispatch), Optional.of(x), Optional.empty());
  }

  /** The same, reached by Newton steps. */
  static Conclusion finished(Candidate dispatch, Finished finish) {
    Optional<double[]> x = Optional.of(finish.optimum.variables());
    return new Conclusion(StopCause.CONVERGED, Optional.of(dispatch), x, Optional.of(finish));
  }

  /** No dispatch keeps the limits, or none was found. */
  public static Conclusion infeasible(Feasibility feasibility) {
    StopCause stop =
        feasibility.proven()
            ? new StopCause(StopReason.PROVEN_INFEASIBLE, "No dispatch keeps the limits.")
            : new StopCause(
                StopReason.NO_DISPATCH_FOUND,
                "No dispatch was found that keeps the limits: a search for the least violation ends"
                    + " above zero, which does not prove that there is none.");
    return of(stop, Optional.of(feasibility.closest()));
  }

  /**
   * A method gave up. That may be because no dispatch keeps the limits; if not, this holds the best
   * one that a power flow confirms on the way from a safe dispatch to the method's last point.
   */
  public static Conclusion unfinished(
      Feasibility feasibility, StopCause stop, Optional<double[]> last) {
    Candidate closest = feasibility.closest();
    Optional<Candidate> reached = last.map(x -> Candidate.of(closest.formulation(), x));
    Optional<Candidate> best =
        closest.keepsLimits()
            ? reached.map(closest::toward).or(() -> Optional.of(closest))
            : reached.filter(Candidate::keepsLimits);
    boolean searched = stop.reason() != StopReason.TIME_LIMIT;
    return best.isEmpty() && (searched ? feasibility.infeasible() : feasibility.proven())
        ? infeasible(feasibility)
        : new Conclusion(stop, best, last, Optional.empty());
  }

  /** The same end with a better dispatch, which keeps the limits. */
  public Conclusion improved(Candidate better) {
    Optional<Optimum> optimum = better.formulation().optimumAt(better);
    return new Conclusion(
        stop,
        Optional.of(better),
        optimum.map(Optimum::variables),
        finish.flatMap(first -> optimum.map(last -> new Finished(last, first.from))));
  }

  /** Only a dispatch whose power flow keeps the limits is SOLVED. */
  public Status status() {
    return switch (stop.reason()) {
      case CONVERGED, CONTROLS_UNSETTLED ->
          shown.orElseThrow().keepsLimits() ? Status.SOLVED : Status.LIMITS_VIOLATED;
      case PROVEN_INFEASIBLE, NO_DISPATCH_FOUND -> Status.INFEASIBLE;
      default -> Status.NOT_CONVERGED;
    };
  }

  /** The optimum with its multipliers, where Newton steps reached one. */
  public Optional<Optimum> optimum() {
    return finish.map(Finished::optimum);
  }
}
