package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.Residuals;
import java.util.List;
import java.util.Optional;

/** Residuals decide when to check a point; a power flow of its dispatch decides the rest. */
public final class Gate {
  /** After a finish that fails, the residuals must fall this much further before the next. */
  private static final double TIGHTEN = 0.3;

  /** Residuals this small leave nothing for further rounds to mend. */
  private static final double SETTLED = 1e-5;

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

  /** Whether a point with these residuals is worth a check. */
  public boolean opensAt(Residuals residuals) {
    return residuals.worst() <= tolerance;
  }

  /** Whether the rounds have converged, although every check failed. */
  public boolean hopeless(Residuals residuals) {
    return preset.finish() && residuals.worst() <= SETTLED;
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
}
