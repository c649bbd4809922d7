package io.headroom.engine;

import io.headroom.agent.Refinement;
import io.headroom.agent.SpectralRefinement;
import io.headroom.config.SolverSettings;
import io.headroom.protocol.AgentRule;
import io.headroom.result.UnavailableException;

/** Chooses how agents solve their subproblem. */
final class Refinements {
  private Refinements() {}

  /** The refinement that all agents of a node share under this rule. */
  static Refinement of(AgentRule rule, SolverSettings settings) {
    if (rule.semidefinite()) {
      throw new UnavailableException("the method " + settings.method() + " needs SCS");
    }
    return new SpectralRefinement();
  }
}
