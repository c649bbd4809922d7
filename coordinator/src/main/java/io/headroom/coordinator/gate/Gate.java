package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.result.StopReason;
import java.util.List;
import java.util.Optional;

/** Residuals decide when to check a point; a power flow of its dispatch decides the rest. */
public final class Gate {
  /** After a finish that fails, the residuals must fall this much further before the next. */
  private static final double TIGHTEN = 0.3;

  /** Residuals this small leave nothing for further rounds to mend. */
  private static final double SETTLED = 1e-5;

  /** A power flow whose losses differ from the claim by this share is another solution. */
  private static final double OTHER_SOLUTION = 0.05;

  private final Formulation formulation;
  private final Preset preset;
  private double tolerance;

  /** A gate that opens at this residual. */
  public Gate(Formulation formulation, Preset preset, double tolerance) {
    this.formulation = formulation;
    this.preset = preset;
    this.tolerance = tolerance;
  }

  /** The residual at which it opens now. */
  public double tolerance() {
    return tolerance;
  }

  /**
   * Whether a point with these residuals is worth a check. A tolerance may be finer than the
   * arithmetic, so it is enough that tiny residuals have stalled.
   */
  public boolean opensAt(Residuals residuals, boolean stalled) {
    return residuals.worst() <= tolerance
        || settled(residuals)
        || (stalled && residuals.worst() <= SETTLED && !preset.trustsResiduals());
  }

  /** Whether the rounds have converged, although a check has failed. */
  public boolean settled(Residuals residuals) {
    return tolerance < preset.tolerance() && residuals.worst() <= SETTLED;
  }

  /**
   * The first of the finish's optima that keeps the limits, or else x if it has converged and does.
   */
  public Optional<Conclusion> check(double[] x, Residuals residuals, List<Optimum> optima) {
    for (Optimum optimum : optima) {
      Candidate dispatch = Candidate.rounded(formulation, optimum.variables());
      if (dispatch.keepsLimits()) {
        return Optional.of(Conclusion.finished(dispatch, new Conclusion.Finished(optimum, x)));
      }
    }
    tolerance *= preset.finish() ? TIGHTEN : 1;
    Candidate reached = Candidate.of(formulation, x);
    boolean converged = !preset.finish() || residuals.worst() <= Preset.CONVERGED;
    return preset.trustsResiduals() || (converged && reached.keepsLimits())
        ? Optional.of(Conclusion.judged(reached, x))
        : Optional.empty();
  }

  /** Why the power flow rejects a point at which the rounds have settled. */
  public StopCause rejection(double[] x) {
    double claimedMw = formulation.lossMw(x);
    boolean same =
        Candidate.of(formulation, x)
            .flow()
            .filter(
                flow -> Math.abs(flow.lossMw() - claimedMw) <= OTHER_SOLUTION * Math.abs(claimedMw))
            .isPresent();
    return same
        ? new StopCause(
            StopReason.SOLVER_FAILED,
            "the rounds converged, but a power flow of their dispatch breaks a limit")
        : new StopCause(
            StopReason.VOLTAGE_COLLAPSE,
            "the rounds converged to a point beyond voltage collapse, which a power flow does not reach");
  }
}
