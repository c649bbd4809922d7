package io.headroom.coordinator.formulation;

import io.headroom.grid.model.NetworkModel;
import io.headroom.result.Claim;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One study in the variables x of the coordinator's cone program. What only reads x may be called
 * on several threads at once.
 */
public interface Formulation {
  /** The network whose power flow judges every dispatch. */
  NetworkModel model();

  /** What each site may feed in, in the study's order. */
  List<SiteRange> ranges();

  /** Writes the set points that x holds. Sites that it does not hold keep their values. */
  void setPoints(double[] x, double[] pMw, double[] qMvar);

  /** All sites' active power according to x. */
  double pvMw(double[] x);

  /** The losses according to x. */
  double lossMw(double[] x);

  /** PV less the weighted losses, according to x. */
  default double objectiveMw(double[] x) {
    return pvMw(x) - model().study().lossWeight() * lossMw(x);
  }

  /** All that x says, at face value. */
  Claim claim(double[] x);

  /**
   * Prepares the rounds, from the optimum of a similar study if that fits, and else from a dispatch
   * that keeps the limits or comes nearest to it. The caller closes the result.
   */
  Consensus open(Candidate closest, Optional<Optimum> similar);

  /** Whether a round costs so much that Newton steps should take over from further away. */
  default boolean roundsAreDear() {
    return false;
  }

  /** Searches from a dispatch for the one that breaks the limits least, on the exact equations. */
  LeastViolation leastViolation(Candidate from);

  /** Whether it can prove that no dispatch keeps the limits. */
  default boolean provesInfeasible(Candidate least) {
    return false;
  }

  /** The optimum of the relaxation that the settings name, or the reason why there is none. */
  Attempt relax(Candidate least);

  /**
   * Searches all dispatches for one that keeps the limits, where local searches have found none.
   */
  default Certificate decideExistence(Certificate.Progress progress) {
    return new Certificate(Double.POSITIVE_INFINITY, Optional.empty());
  }

  /**
   * Bounds what any dispatch can gain over one that keeps the limits.
   *
   * @param percent the gap to tighten the bound to, or empty for one convex solve
   */
  default Optional<Certificate> certify(
      Candidate best, OptionalDouble percent, Certificate.Progress progress) {
    return Optional.empty();
  }

  /** The optimum, with its multipliers, that a dispatch from a certificate is at. */
  default Optional<Optimum> optimumAt(Candidate dispatch) {
    return Optional.empty();
  }
}
