package io.headroom.engine;

import io.headroom.agent.Refinement;
import io.headroom.agent.SpectralRefinement;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.engine.sdp.SdpRefinement;
import io.headroom.protocol.AgentRule;

/** Chooses how agents solve their subproblem. */
final class Refinements {
  private Refinements() {}

  /** The refinement that all agents of a node share under this rule. */
  static Refinement of(AgentRule rule, SolverSettings settings) {
    return rule.semidefinite()
        ? new SdpRefinement(ScsAccess.semidefinite(settings))
        : new SpectralRefinement();
  }
}
