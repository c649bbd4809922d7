package io.headroom.coordinator.sparse;

import java.util.Arrays;

/**
 * A constraint g ≤ 0 on the point w = F·v + w₀ of a plane. Immutable.
 *
 * @param tiles the tiles whose first pairs it holds; all must be coupled with each other
 * @param factors four numbers for each tile: its 2×2 part of F, by rows
 * @param first the first coordinate of w₀
 * @param second the second
 * @param scale makes g about 1 over the range that w may take
 * @param elastic whether it may be broken, at a high price, where nothing else is possible
 */
public record Inequality(
    Shape shape,
    int[] tiles,
    double[] factors,
    double first,
    double second,
    double scale,
    boolean elastic) {

  /** Where w may lie. */
  public enum Shape {
    /** g = scale·w₁. */
    HALF_PLANE(0),
    /** g = scale·(|w|² − 1)/2: a second-order cone. */
    DISC(1),
    /** g = scale·(1 − |w|²)/2, which is not convex. */
    OUTSIDE_DISC(-1);

    final int curvature;

    Shape(int curvature) {
      this.curvature = curvature;
    }
  }

  /** The rigid bound a·x₁ + b·x₂ ≤ most on a tile's first pair, which ranges over about size. */
  public static Inequality bound(int tile, double a, double b, double most, double size) {
    return new Inequality(
        Shape.HALF_PLANE, new int[] {tile}, new double[] {a, b, 0, 0}, -most, 0, 1 / size, false);
  }

  /** The constraint g + margin ≤ 0, to first order in the margin. */
  public Inequality tightened(double margin) {
    if (margin == 0 || shape == Shape.HALF_PLANE) {
      return new Inequality(shape, tiles, factors, first + margin / scale, second, scale, elastic);
    }
    double stretch = 1 + shape.curvature * margin / scale;
    double[] stretched = Arrays.stream(factors).map(factor -> stretch * factor).toArray();
    return new Inequality(
        shape, tiles, stretched, stretch * first, stretch * second, scale, elastic);
  }

  /** Coordinate 0 or 1 of F·v. */
  public double image(int coordinate, double[] v) {
    double sum = 0;
    for (int i = 0, at = 2 * coordinate; i < tiles.length; i++, at += 4) {
      sum += factors[at] * v[4 * tiles[i]] + factors[at + 1] * v[4 * tiles[i] + 1];
    }
    return sum;
  }

  /** Adds weight·(F·δ)ᵀ(F′·δ), for another's F′ and the move δ from v. */
  public void addProduct(Inequality other, double weight, double[] v, TileSystem system) {
    double[] theirs = other.factors;
    for (int i = 0; i < tiles.length; i++) {
      for (int j = 0; j < other.tiles.length; j++) {
        double[] b = new double[4];
        for (int k = 0; k < 4; k++) {
          int own = 4 * i + k / 2;
          int their = 4 * j + k % 2;
          b[k] = weight * (factors[own] * theirs[their] + factors[own + 2] * theirs[their + 2]);
        }
        system.addProduct(2 * tiles[i], 2 * other.tiles[j], b[0], b[1], b[2], b[3]);
      }
    }
    addImage(-weight * other.image(0, v), -weight * other.image(1, v), system.linear);
    other.addImage(-weight * image(0, v), -weight * image(1, v), system.linear);
  }

  /** Adds Fᵀ·(w₁, w₂). */
  void addImage(double w1, double w2, double[] out) {
    for (int i = 0; i < tiles.length; i++) {
      out[4 * tiles[i]] += w1 * factors[4 * i] + w2 * factors[4 * i + 2];
      out[4 * tiles[i] + 1] += w1 * factors[4 * i + 1] + w2 * factors[4 * i + 3];
    }
  }

  /** The value of g. */
  public double value(double[] v) {
    return value(first + image(0, v), second + image(1, v));
  }

  double value(double w1, double w2) {
    return scale * (shape == Shape.HALF_PLANE ? w1 : shape.curvature * (w1 * w1 + w2 * w2 - 1) / 2);
  }
}
