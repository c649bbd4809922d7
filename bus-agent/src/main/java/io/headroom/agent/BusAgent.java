package io.headroom.agent;

import static io.headroom.protocol.Layout.COPY;
import static io.headroom.protocol.Layout.MULTIPLIER;
import static io.headroom.protocol.Layout.PENALTY;
import static io.headroom.protocol.Layout.POINT;
import static io.headroom.protocol.Layout.RESIDUAL;
import static io.headroom.protocol.Layout.REWARD;
import static io.headroom.protocol.Layout.STATE;

import io.headroom.protocol.AgentRule;

/** One bus's side of ADMM: its copy, multipliers and penalty, and the step that moves them. */
public final class BusAgent {
  private static final int INJECTION = 4;

  private final AgentRule rule;
  private final Refinement refinement;
  private final double[] state = new double[STATE];

  /** An agent that starts from the state at {@code offset}. */
  public BusAgent(AgentRule rule, Refinement refinement, double[] states, int offset) {
    this.rule = rule;
    this.refinement = refinement;
    System.arraycopy(states, offset, state, 0, STATE);
  }

  /** Answers the coordinator's point at {@code offset}: equations (22) and (23) of the paper. */
  public void step(double[] points, int offset) {
    for (int j = 0; j < POINT; j++) {
      double pull = state[MULTIPLIER + j] + (j == INJECTION ? state[REWARD] : 0);
      state[COPY + j] = points[offset + j] + pull / penalty(j);
    }
    double bend = refinement.refine(state, COPY);
    double squared = 0;
    for (int j = 0; j < POINT; j++) {
      double gap = points[offset + j] - state[COPY + j];
      state[MULTIPLIER + j] += penalty(j) * gap;
      squared += gap * gap;
    }
    double residual = Math.sqrt(squared);
    if (rule.adaptive() && (bend > 0.5 || (residual > 1e-4 && residual > 0.8 * state[RESIDUAL]))) {
      state[PENALTY] *= 2;
    }
    state[RESIDUAL] = residual;
  }

  /** Writes the agent's whole state at {@code offset}. */
  public void store(double[] states, int offset) {
    System.arraycopy(state, 0, states, offset, STATE);
  }

  private double penalty(int variable) {
    return variable < INJECTION ? state[PENALTY] : state[PENALTY] * rule.injectionWeight();
  }
}
