package io.headroom.agent.cone;

import static io.headroom.protocol.cone.Layout.COPY;
import static io.headroom.protocol.cone.Layout.MULTIPLIER;
import static io.headroom.protocol.cone.Layout.PENALTY;
import static io.headroom.protocol.cone.Layout.POINT;
import static io.headroom.protocol.cone.Layout.RESIDUAL;
import static io.headroom.protocol.cone.Layout.REWARD;
import static io.headroom.protocol.cone.Layout.STIFFNESS;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.cone.ConeRule;
import io.headroom.protocol.cone.Metric;

/** One bus's side of ADMM on the branch-flow cone: it moves the copy, multipliers and penalty. */
public final class ConeKernel implements AgentKernel {
  private static final int INJECTION = 4;

  /**
   * The copy swings along the cone, each round t/(1 − t) times as far as the last. Beyond this t
   * the penalty doubles, so that the swing dies down quickly.
   */
  private static final double CROWDED = 0.3;

  /** Beyond this t the swing would grow, and the multiplier, which t = 1 caps, needs room fast. */
  private static final double JAMMED = 0.55;

  private static final double JAMMED_GROWTH = 4;
  private static final double MOST_PENALTY = 1e12;

  /** A residual above this that shrinks to no less than the share below it has stalled. */
  private static final double SMALL_RESIDUAL = 1e-3;

  private static final double STALLED = 0.5;

  /** With κ²·residual near 1, the nearest point of the cone would lie sideways, far away. */
  private static final double STIFFEST_PULL = 0.5;

  private static final double MOST_STIFFNESS = 32;

  private final ConeRule rule;
  private final Refinement refinement;

  /** Agents that follow this rule, and solve their subproblem by this refinement. */
  public ConeKernel(ConeRule rule, Refinement refinement) {
    this.rule = rule;
    this.refinement = refinement;
  }

  /** Answers the coordinator's point at {@code offset}: equations (22) and (23) of the paper. */
  @Override
  public void step(double[] points, int offset, double[] state) {
    Metric metric = Metric.of(state, 0);
    System.arraycopy(points, offset, state, COPY, POINT);
    metric.enter(state, COPY);
    metric.enterMultiplier(state, MULTIPLIER);
    state[MULTIPLIER + INJECTION] += state[REWARD];
    // The copy is the point nearest to o + λ/ρ, and the new λ is ρ times what is left between them.
    for (int j = 0; j < POINT; j++) {
      state[COPY + j] += state[MULTIPLIER + j] / penalty(state, j);
      state[MULTIPLIER + j] = state[COPY + j];
    }
    double t = refinement.refine(state, COPY);
    for (int j = 0; j < POINT; j++) {
      state[MULTIPLIER + j] = penalty(state, j) * (state[MULTIPLIER + j] - state[COPY + j]);
    }
    state[MULTIPLIER + INJECTION] -= state[REWARD];
    metric.leave(state, COPY);
    metric.leaveMultiplier(state, MULTIPLIER);

    double p = points[offset + 2];
    double q = points[offset + 3];
    double residual = Math.abs(points[offset + 1] - (p * p + q * q) / points[offset]);
    if (rule.adaptive()) {
      adapt(state, t, residual);
    }
    state[RESIDUAL] = residual;
  }

  private static void adapt(double[] state, double t, double residual) {
    double stiffness = state[STIFFNESS];
    double pull = stiffness * stiffness * residual;
    if (t > CROWDED) {
      double growth = t > JAMMED ? JAMMED_GROWTH : 2;
      state[PENALTY] = Math.min(MOST_PENALTY, state[PENALTY] * growth);
      if (pull > STIFFEST_PULL) {
        state[STIFFNESS] = Math.max(1, stiffness / Math.sqrt(growth));
      }
    } else if (residual > SMALL_RESIDUAL && residual > STALLED * state[RESIDUAL]) {
      if (4 * pull < STIFFEST_PULL && stiffness < MOST_STIFFNESS) {
        state[STIFFNESS] = 2 * stiffness;
      } else {
        state[PENALTY] = Math.min(MOST_PENALTY, 2 * state[PENALTY]);
      }
    }
  }

  private double penalty(double[] state, int variable) {
    return variable < INJECTION ? state[PENALTY] : state[PENALTY] * rule.injectionWeight();
  }
}
