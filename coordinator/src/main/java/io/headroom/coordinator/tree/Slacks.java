package io.headroom.coordinator.tree;

import io.headroom.coordinator.tree.Sweeps.Part;
import io.headroom.coordinator.tree.Sweeps.Span;
import java.util.Arrays;

/** The slacks and multipliers of all inequalities, and their part of a Newton step. */
final class Slacks {
  /** Within one step a linear inequality gives a little, which caps its curvature. */
  private static final double GIVE = 1e-8;

  private static final Span NONE = new Span(0, 0);

  /**
   * A step aims each product at (1 − shrink)·s·z + its share of the gap − secondOrder·ds·dz, with
   * the last step's ds and dz.
   */
  static final class Aim {
    static final Aim PREDICT = new Aim(1, 0, 0);

    /** A step that only removes the residuals. */
    static final Aim HOLD = new Aim(0, 0, 0);

    private final double shrink;
    double gap;
    double secondOrder;

    Aim(double shrink, double gap, double secondOrder) {
      this.shrink = shrink;
      this.gap = gap;
      this.secondOrder = secondOrder;
    }
  }

  final double[] s;
  final double[] z;

  /** a·x + s − ε·z − b */
  final double[] residual;

  /** The curvature z/(s + ε·z) that an inequality adds along its a. */
  final double[] stiffness;

  /** How z changes in a step that leaves a·x, or a cone's slack, where it is. */
  final double[] push;

  final double[] ds;
  final double[] dz;

  private final Inequalities layout;
  private final double[] inverse;
  private final double total;

  /** ε, and the little that a linear inequality gives anyway. */
  private final double[] give;

  /** ε; empty while all inequalities are hard. */
  private double[] softness = {};

  private int first;
  private double allWeight;

  /** The total is the size of the objective. */
  Slacks(Inequalities layout, double total) {
    this.layout = layout;
    s = new double[layout.count];
    z = new double[layout.count];

    residual = new double[layout.count];
    stiffness = new double[layout.count];
    push = new double[layout.count];
    ds = new double[layout.count];
    dz = new double[layout.count];
    inverse = new double[layout.count];
    give = new double[layout.count];
    this.total = total;
    soften(softness);
    setExact(false);
  }

  /** Sets each inequality's ε. */
  void soften(double[] each) {
    softness = each;
    for (int i = layout.size; i < layout.count; i++) {
      give[i] = (each.length == 0 ? 0 : each[i]) + GIVE * layout.scale[i] * layout.scale[i] / total;
    }
  }

  /** Whether the cones are held as equalities, and so have no slack. */
  boolean exact() {
    return first > 0;
  }

  void setExact(boolean exact) {
    first = exact ? layout.size : 0;
    allWeight = 0;
    for (int i = first; i < layout.count; i++) {
      allWeight += layout.weight[i];
    }
  }

  /** Computes the linear inequalities' residuals at x. */
  void evaluate(Part part, double[] x) {
    layout.multiply(part, x, residual);
    for (Span span : part.linear()) {
      for (int i = span.from(), end = span.to(); i < end; i++) {
        residual[i] += s[i] - layout.bound[i];
      }
      for (int i = span.from(); softness.length > 0 && i < span.to(); i++) {
        residual[i] -= softness[i] * z[i];
      }
    }
  }

  void linearise(Part part) {
    linearise(cones(part));
    for (Span span : part.linear()) {
      linearise(span);
    }
  }

  private void linearise(Span span) {
    for (int i = span.from(), end = span.to(); i < end; i++) {
      inverse[i] = 1 / (s[i] + give[i] * z[i]);
      stiffness[i] = z[i] * inverse[i];
    }
  }

  /** Aims the next step's products s·z. Until that step, ds holds how this changed each push. */
  void aim(Part part, Aim aim) {
    double[] weight = layout.weight;
    double shrink = aim.shrink;
    double mu = aim.gap / allWeight;
    double share = aim.secondOrder;
    for (int i = cones(part).from(), end = cones(part).to(); i < end; i++) {
      push(i, mu * weight[i] - share * ds[i] * dz[i] - shrink * s[i] * z[i]);
    }
    for (Span span : part.linear()) {
      for (int i = span.from(), end = span.to(); i < end; i++) {
        push(i, mu * weight[i] - share * ds[i] * dz[i] + z[i] * (residual[i] - shrink * s[i]));
      }
    }
  }

  private void push(int i, double onProduct) {
    double next = onProduct * inverse[i];
    ds[i] = next - push[i];
    push[i] = next;
  }

  /** Completes a step from the change of the variables; the cones' ds are already there. */
  void follow(Part part, double[] dx, Tally tally) {
    for (int i = cones(part).from(), end = cones(part).to(); i < end; i++) {
      dz[i] = push[i] - stiffness[i] * ds[i];
    }
    measure(cones(part), tally);
    layout.multiply(part, dx, ds);
    for (Span span : part.linear()) {
      for (int i = span.from(), end = span.to(); i < end; i++) {
        dz[i] = push[i] + stiffness[i] * ds[i];
        ds[i] = give[i] * dz[i] - residual[i] - ds[i];
      }
      measure(span, tally);
    }
  }

  /** Finds how far the step can go, and what it does to the gap. */
  private void measure(Span span, Tally tally) {
    double primal = tally.primalRoom;
    double dual = tally.dualRoom;
    double byPrimal = 0;
    double byDual = 0;
    double byBoth = 0;
    for (int i = span.from(), end = span.to(); i < end; i++) {
      if (s[i] + primal * ds[i] < 0) {
        primal = -s[i] / ds[i];
      }
      if (z[i] + dual * dz[i] < 0) {
        dual = -z[i] / dz[i];
      }
      byPrimal += ds[i] * z[i];
      byDual += s[i] * dz[i];
      byBoth += ds[i] * dz[i];
    }
    tally.primalRoom = primal;
    tally.dualRoom = dual;
    tally.byPrimal += byPrimal;
    tally.byDual += byDual;
    tally.byBoth += byBoth;
  }

  void move(Part part, double primal, double dual) {
    move(cones(part), primal, dual);
    for (Span span : part.linear()) {
      move(span, primal, dual);
    }
  }

  private void move(Span span, double primal, double dual) {
    for (int i = span.from(), end = span.to(); i < end; i++) {
      s[i] += primal * ds[i];
      z[i] += dual * dz[i];
    }
  }

  /** Drops the last step, whose numbers may have broken down. */
  void forget() {
    Arrays.fill(ds, 0);
    Arrays.fill(dz, 0);
  }

  /** Lifts every product s·z to at least μ·ω, by the factor that is nearer to 0. */
  void recentre(double mu) {
    double root = Math.sqrt(mu);
    for (int i = first; i < s.length; i++) {
      double product = mu * layout.weight[i];
      if (!(s[i] * z[i] >= product)) {
        double even = root * layout.scale[i];
        s[i] = Math.max(s[i], z[i] > 0 ? Math.min(even, product / z[i]) : even);
        z[i] = product / s[i];
      }
    }
  }

  /** Widens each linear slack to its distance from its bound at x, on whichever side x lies. */
  void widen(Part part, double[] x) {
    layout.multiply(part, x, residual);
    for (int i = layout.size; i < s.length; i++) {
      s[i] = Math.max(s[i], Math.abs(layout.bound[i] - residual[i]));
    }
  }

  /** The cones that have a slack. */
  private Span cones(Part part) {
    return exact() ? NONE : part.nodes();
  }
}
