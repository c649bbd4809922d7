package io.headroom.protocol.cone;

import io.headroom.protocol.AgentRule;
import java.util.List;
import java.util.Optional;

/**
 * The rule of the agents of a balanced radial network, whose numbers follow {@link Layout}.
 *
 * @param adaptive true where an agent may change its own penalty
 * @param injectionWeight the penalty on p and q, as a share of the penalty on the branch's
 *     variables
 */
public record ConeRule(Solver solver, boolean adaptive, double injectionWeight) {
  /** What solves an agent's subproblem. */
  public enum Solver {
    SPECTRAL("cone"),
    GENERAL("cone-qp1qc"),
    SEMIDEFINITE("cone-sdp");

    private final String kernel;

    Solver(String kernel) {
      this.kernel = kernel;
    }
  }

  /** The cone's rule that this stands for, or empty where it names another kernel. */
  public static Optional<ConeRule> of(AgentRule rule) {
    List<Double> given = rule.parameters();
    for (Solver solver : Solver.values()) {
      if (solver.kernel.equals(rule.kernel())) {
        return Optional.of(new ConeRule(solver, given.get(0) != 0, given.get(1)));
      }
    }
    return Optional.empty();
  }

  /** The form that crosses the network. */
  public AgentRule agentRule() {
    return new AgentRule(solver.kernel, List.of(adaptive ? 1.0 : 0.0, injectionWeight));
  }
}
