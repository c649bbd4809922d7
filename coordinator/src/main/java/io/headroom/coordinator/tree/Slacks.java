package io.headroom.coordinator.tree;

/** The slacks and multipliers of all inequalities, and their part of a Newton step. */
final class Slacks {
  /** Within one step a linear inequality gives a little, which caps its curvature. */
  private static final double GIVE = 1e-8;

  final double[] s;
  final double[] z;

  /** ε */
  final double[] softness;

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
  private final double[] give;
  private int first;
  private double allWeight;

  /** The total is the size of the objective. */
  Slacks(Inequalities layout, double total) {
    this.layout = layout;
    s = new double[layout.count];
    z = new double[layout.count];
    softness = new double[layout.count];
    residual = new double[layout.count];
    stiffness = new double[layout.count];
    push = new double[layout.count];
    ds = new double[layout.count];
    dz = new double[layout.count];
    inverse = new double[layout.count];
    give = new double[layout.count];
    for (int i = layout.size; i < layout.count; i++) {
      give[i] = GIVE * layout.scale[i] * layout.scale[i] / total;
    }
    setExact(false);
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

  double allWeight() {
    return allWeight;
  }

  /** Σ s·z, the duality gap of a feasible point. */
  double gap() {
    double gap = 0;
    for (int i = first; i < s.length; i++) {
      gap += s[i] * z[i];
    }
    return gap;
  }

  /** The gap after a step. */
  double gapAfter(double primal, double dual) {
    double gap = 0;
    for (int i = first; i < s.length; i++) {
      gap += (s[i] + primal * ds[i]) * (z[i] + dual * dz[i]);
    }
    return gap;
  }

  void linearise() {
    for (int i = first; i < s.length; i++) {
      inverse[i] = 1 / (s[i] + (softness[i] + give[i]) * z[i]);
      stiffness[i] = z[i] * inverse[i];
    }
  }

  /** Aims the next step at s·z = μ·ω, less a share of the last step's second-order term. */
  void aim(double mu, double correction) {
    double[] weight = layout.weight;
    for (int i = first; i < layout.size; i++) {
      push[i] = (mu * weight[i] - correction * ds[i] * dz[i] - s[i] * z[i]) * inverse[i];
    }
    for (int i = layout.size; i < s.length; i++) {
      push[i] =
          (mu * weight[i] - correction * ds[i] * dz[i] + z[i] * (residual[i] - s[i])) * inverse[i];
    }
  }

  /** Aims the next step at the products s·z as they are, so that it only removes residuals. */
  void hold() {
    for (int i = layout.size; i < s.length; i++) {
      push[i] = stiffness[i] * residual[i];
    }
  }

  /** Completes a step from the change of the variables; the cones' ds are already there. */
  void follow(double[] dx) {
    for (int i = first; i < layout.size; i++) {
      dz[i] = push[i] - stiffness[i] * ds[i];
    }
    layout.multiply(dx, ds);
    for (int i = layout.size; i < s.length; i++) {
      dz[i] = push[i] + stiffness[i] * ds[i];
      ds[i] = (softness[i] + give[i]) * dz[i] - residual[i] - ds[i];
    }
  }

  /** The longest step, up to {@code most}, that keeps every slack positive. */
  double primalRoom(double most) {
    return room(s, ds, most);
  }

  double dualRoom(double most) {
    return room(z, dz, most);
  }

  void move(double primal, double dual) {
    for (int i = first; i < s.length; i++) {
      s[i] += primal * ds[i];
      z[i] += dual * dz[i];
    }
  }

  /** Lifts every product s·z to at least μ·ω, by the factor that is nearer to 0. */
  void recentre(double mu) {
    for (int i = first; i < s.length; i++) {
      double product = mu * layout.weight[i];
      if (!(s[i] * z[i] >= product)) {
        double even = Math.sqrt(mu) * layout.scale[i];
        s[i] = Math.max(s[i], z[i] > 0 ? Math.min(even, product / z[i]) : even);
        z[i] = product / s[i];
      }
    }
  }

  /** Widens each linear slack to its distance from its bound at x, on whichever side x lies. */
  void widen(double[] x) {
    layout.multiply(x, residual);
    for (int i = layout.size; i < s.length; i++) {
      s[i] = Math.max(s[i], Math.abs(layout.bound[i] - residual[i]));
    }
  }

  private double room(double[] value, double[] change, double most) {
    double step = most;
    for (int i = first; i < value.length; i++) {
      if (value[i] + step * change[i] < 0) {
        step = -value[i] / change[i];
      }
    }
    return step;
  }
}
