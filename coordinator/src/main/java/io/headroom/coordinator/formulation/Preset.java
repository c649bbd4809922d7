package io.headroom.coordinator.formulation;

import io.headroom.config.SolverSettings;

/**
 * All that differs between the default settings and the paper's to the letter.
 *
 * @param tolerance the residual below which the gate first checks a point
 * @param firstAccuracy the upper level's accuracy in the first round of a cold start
 * @param finish whether Newton steps finish the rounds' answer
 * @param trustsResiduals true where small residuals alone end the rounds, whatever a power flow
 *     says
 * @param scaled true where agents have their own scales and penalties, and start from a power flow
 * @param rho the first penalty: in multiples of a link's typical loss if scaled, else per-unit
 * @param injectionWeight the share of the penalty on p and q, which no agent's constraint holds
 */
public record Preset(
    double tolerance,
    double firstAccuracy,
    boolean finish,
    boolean trustsResiduals,
    boolean scaled,
    double rho,
    double injectionWeight) {
  /** The residual at which the rounds have converged by themselves. */
  public static final double CONVERGED = 1e-3;

  /** The residual at which Newton steps can take over. */
  private static final double NEAR = 0.03;

  /** The same where rounds are dear. It saves about one, for one more Newton step. */
  private static final double NEAR_ENOUGH = 0.1;

  /** The preset that the settings name for this study, with their own tolerance and penalty. */
  public static Preset of(SolverSettings s, Formulation study) {
    if (s.paper()) {
      return new Preset(
          s.tolerance().orElse(1e-4), 1e-7, false, true, false, s.rho().orElse(100), 1);
    }
    double near = study.roundsAreDear() ? NEAR_ENOUGH : NEAR;
    double tolerance = s.tolerance().orElse(s.finish() ? near : CONVERGED);
    return new Preset(tolerance, 0.1, s.finish(), false, true, s.rho().orElse(3), 1e-4);
  }
}
