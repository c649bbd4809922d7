package io.headroom.coordinator.sparse;

import io.headroom.coordinator.sparse.Inequality.Shape;

/**
 * An inequality inside the interior-point method: g + s − e = 0, with slack s, multiplier z and
 * excess e. The excess costs a price M, so its own multiplier is t = M − z; a rigid row has none.
 * Both s·z and e·t are driven to a common μ, and μ to 0. γ is g's gradient in the plane of w.
 */
public final class SlackRow {
  /** A larger term in the Newton matrix would drown the others in its rounding error. */
  private static final double HEAVIEST = 1e14;

  /** A residual below this share of the slack is taken out of the slack. */
  private static final double ABSORBED = 0.5;

  private static final Inequality NONE =
      new Inequality(Shape.HALF_PLANE, new int[0], new double[0], -1, 0, 1, false);

  private final double price;
  private Inequality inequality = NONE;
  private int[] slots = {};
  private double norm;
  private double s;
  private double z;
  private double e;

  private double g;
  private double gamma1;
  private double gamma2;
  private double weight;
  private double pullS;
  private double pullE;
  private double shortfall;
  private double ds;
  private double dz;
  private double de;
  private double bend;

  /** A row with no constraint and no multiplier yet, whose excess has this price. */
  public SlackRow(double price) {
    this.price = price;
  }

  /** The constraint. */
  public Inequality inequality() {
    return inequality;
  }

  /** Takes this constraint in place of a similar one, and keeps slack and multiplier. */
  public void hold(Inequality constraint) {
    inequality = constraint;
    slots = new int[0];
  }

  /** What easing g by 1 gains. */
  public double multiplier() {
    return z;
  }

  /** Takes a multiplier that was found elsewhere. The row must then be centred. */
  public void setMultiplier(double multiplier) {
    z = multiplier;
  }

  /**
   * Moves to s·z = μ along s − z/ζ = constant, where ζ is a typical multiplier: an inactive row
   * keeps its slack and an active one its multiplier. A broken one gets as much slack as it lacks,
   * or that as excess where the cost is so high that breaking it is to be expected.
   */
  void centre(double[] v, double mu, double zeta, double cost) {
    g = inequality.value(v);
    if (inequality.elastic() && (z > price / 2 || (g > 0 && cost >= price))) {
      // The s and e with e − s = g and μ/s + μ/e = M.
      double least = mu / price;
      double root = Math.sqrt(least * least + g * g / 4);
      e = least + (g > 0 ? root + g / 2 : least * least / (root - g / 2));
      s = least + (g > 0 ? least * least / (root + g / 2) : root - g / 2);
      z = g > 0 ? price - mu / e : mu / s;
      return;
    }
    double lean = Math.abs(g) - z / zeta;
    double root = Math.sqrt(lean * lean + 4 * mu / zeta);
    s = lean > 0 ? (root + lean) / 2 : 2 * mu / zeta / (root - lean);
    z = Math.min(mu / s, price / 2);
    e = inequality.elastic() ? mu / (price - z) : 0;
  }

  /** Measures the row at v, and adds z·∇g to a gradient. */
  void evaluate(double[] v, double[] gradient) {
    double w1 = inequality.first() + inequality.image(0, v);
    if (inequality.shape() == Shape.HALF_PLANE) {
      g = inequality.scale() * w1;
      gamma1 = inequality.scale();
      gamma2 = 0;
    } else {
      double w2 = inequality.second() + inequality.image(1, v);
      g = inequality.value(w1, w2);
      gamma1 = curvature() * w1;
      gamma2 = curvature() * w2;
    }
    // Curvature leaves a residual even in a row that is far from binding.
    if (Math.abs(residual()) < ABSORBED * s) {
      s = e - g;
    }
    addGradient(z, gradient);
  }

  double residual() {
    return g + s - e;
  }

  double excess() {
    return e;
  }

  /** The row's part of the duality gap, after these shares of the step. */
  double gap(double primal, double dual) {
    double multiplier = z + dual * dz;
    return (s + primal * ds) * multiplier + (e + primal * de) * (price - multiplier);
  }

  int products() {
    return inequality.elastic() ? 2 : 1;
  }

  /** Adds Fᵀ·(z·∇²g + weight·γγᵀ)·F to the Newton matrix. */
  void stamp(TileSystem newton) {
    if (slots.length == 0) {
      locate(newton.pattern);
    }
    double lightest = norm * (gamma1 * gamma1 + gamma2 * gamma2) * (1 / HEAVIEST);
    weight = 1 / Math.max(lightest, s / z + (inequality.elastic() ? e / (price - z) : 0));
    double h11 = z * curvature() + weight * gamma1 * gamma1;
    double h12 = weight * gamma1 * gamma2;
    double h22 = z * curvature() + weight * gamma2 * gamma2;
    int[] tiles = inequality.tiles();
    double[] f = inequality.factors();
    double[] matrix = newton.matrix;
    for (int i = 0, next = 0; i < tiles.length; i++) {
      double a = f[4 * i] * h11 + f[4 * i + 2] * h12;
      double b = f[4 * i] * h12 + f[4 * i + 2] * h22;
      double c = f[4 * i + 1] * h11 + f[4 * i + 3] * h12;
      double d = f[4 * i + 1] * h12 + f[4 * i + 3] * h22;
      for (int j = 0; j < tiles.length; j++) {
        if (tiles[j] <= tiles[i]) {
          int at = Tiles.SIZE * slots[next++];
          matrix[at] += a * f[4 * j] + b * f[4 * j + 2];
          matrix[at + 1] += a * f[4 * j + 1] + b * f[4 * j + 3];
          matrix[at + 4] += c * f[4 * j] + d * f[4 * j + 2];
          matrix[at + 5] += c * f[4 * j + 1] + d * f[4 * j + 3];
        }
      }
    }
  }

  /**
   * Adds to the right side of a step that aims at μ.
   *
   * @param correction how much of the last step's second-order terms to allow for
   */
  void aim(double mu, double correction, double[] side) {
    pullS = (mu - correction * ds * dz) / z - s;
    pullE = inequality.elastic() ? (mu + correction * de * dz) / (price - z) - e : 0;
    shortfall = residual() + correction * bend + pullS - pullE;
    addGradient(weight * shortfall, side);
  }

  /** Works out the row's own step from that of v. */
  void follow(double[] dv) {
    double dw1 = inequality.image(0, dv);
    double dw2 = inequality.shape() == Shape.HALF_PLANE ? 0 : inequality.image(1, dv);
    bend = curvature() * (dw1 * dw1 + dw2 * dw2) / 2;
    dz = weight * (gamma1 * dw1 + gamma2 * dw2 + shortfall);
    ds = pullS - s / z * dz;
    de = inequality.elastic() ? pullE + e / (price - z) * dz : 0;
  }

  /** The share of its slack or excess that the step would use up. */
  double primalUse() {
    return inequality.elastic() ? Math.max(-ds / s, -de / e) : -ds / s;
  }

  /** The share of a multiplier that the step would use up. */
  double dualUse() {
    return dz > 0 && inequality.elastic() ? dz / (price - z) : -dz / z;
  }

  void move(double primal, double dual) {
    s += primal * ds;
    e += primal * de;
    z += dual * dz;
    ds = 0;
    de = 0;
    dz = 0;
  }

  private double curvature() {
    return inequality.scale() * inequality.shape().curvature;
  }

  private void addGradient(double times, double[] out) {
    inequality.addImage(times * gamma1, times * gamma2, out);
  }

  private void locate(TilePattern pattern) {
    int[] tiles = inequality.tiles();
    slots = new int[tiles.length * (tiles.length + 1) / 2];
    int next = 0;
    for (int row : tiles) {
      for (int column : tiles) {
        if (column <= row) {
          slots[next++] = pattern.slot(row, column);
        }
      }
    }
    norm = 0;
    for (double factor : inequality.factors()) {
      norm = Math.max(norm, factor * factor);
    }
  }
}
