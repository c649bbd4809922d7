package io.headroom.protocol.cone;

import static io.headroom.protocol.cone.Layout.COPY;
import static io.headroom.protocol.cone.Layout.STIFFNESS;

/**
 * The coordinates in which one agent's penalty is the same in all directions. Coordinator and agent
 * derive them from the agent's state, so both price a disagreement alike.
 *
 * <p>With a = (P, Q)/v at the agent's copy and κ its stiffness, a point (v, l, S), S = (P, Q), has
 *
 * <pre>
 * v' = v/κ      l' = κ·(l − 2a·S + |a|²·v)      S' = S − a·v
 * </pre>
 *
 * This keeps v·l − |S|², so the agent's subproblem keeps its form, and it turns the cone's normal
 * at the copy into the l' axis. A stiff penalty then holds the point to the cone without hindering
 * its way along it. A stiffness of 0 stands for the plain coordinates.
 *
 * @param aP the first part of a
 * @param aQ the second part of a
 * @param stiffness κ
 */
public record Metric(double aP, double aQ, double stiffness) {
  /** Below this v a copy is far from any operating point, and dividing by it would mislead. */
  private static final double LEAST_V = 0.5;

  /** The metric of the state at {@code offset}. */
  public static Metric of(double[] states, int offset) {
    double stiffness = states[offset + STIFFNESS];
    double v = states[offset + COPY];
    double perV = stiffness > 0 ? 1 / (v > LEAST_V ? v : LEAST_V) : 0;
    return new Metric(
        states[offset + COPY + 2] * perV,
        states[offset + COPY + 3] * perV,
        stiffness > 0 ? stiffness : 1);
  }

  /** Rewrites the (v, l, P, Q) at {@code at} in these coordinates: T·x. */
  public void enter(double[] x, int at) {
    double v = x[at];
    x[at] = v / stiffness;
    x[at + 1] = stiffness * (x[at + 1] - 2 * (aP * x[at + 2] + aQ * x[at + 3]) + squared() * v);
    x[at + 2] -= aP * v;
    x[at + 3] -= aQ * v;
  }

  /** Undoes {@link #enter}. */
  public void leave(double[] x, int at) {
    double v = x[at] * stiffness;
    x[at] = v;
    x[at + 1] = x[at + 1] / stiffness + 2 * (aP * x[at + 2] + aQ * x[at + 3]) + squared() * v;
    x[at + 2] += aP * v;
    x[at + 3] += aQ * v;
  }

  /** Rewrites a multiplier of (v, l, P, Q) as one of these coordinates: T⁻ᵀ·y. */
  public void enterMultiplier(double[] y, int at) {
    double onL = y[at + 1];
    y[at] = stiffness * (y[at] + squared() * onL + aP * y[at + 2] + aQ * y[at + 3]);
    y[at + 1] = onL / stiffness;
    y[at + 2] += 2 * aP * onL;
    y[at + 3] += 2 * aQ * onL;
  }

  /** Undoes {@link #enterMultiplier}: Tᵀ·y. */
  public void leaveMultiplier(double[] y, int at) {
    double onL = y[at + 1] * stiffness;
    y[at] = y[at] / stiffness + squared() * onL - aP * y[at + 2] - aQ * y[at + 3];
    y[at + 1] = onL;
    y[at + 2] -= 2 * aP * onL;
    y[at + 3] -= 2 * aQ * onL;
  }

  /** |a|² */
  public double squared() {
    return aP * aP + aQ * aQ;
  }
}
