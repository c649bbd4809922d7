package io.headroom.coordinator.sparse;

/**
 * The function ½·vᵀKv + cᵀv of the tiles that are left at one stage, whose stationary point is
 * sought. {@link #eliminate} expresses that stage's tiles by the rest, and leaves the same kind of
 * function of the rest. An eliminated system is only read, so threads may share it.
 *
 * <p>Tile k's pivot P becomes M, with M·P·Mᵀ = diag(d), and each other tile C of its row becomes W
 * = diag(d)⁻¹·M·C. Then v_k = −Mᵀ·(diag(d)⁻¹·M·c_k + Σ W·v_column).
 */
public final class TileSystem {
  private static final int SIZE = Tiles.SIZE;

  final TilePattern pattern;

  /** The number of tiles, of which those from {@link #kept} up are eliminated here. */
  final int tiles;

  final int kept;
  final double[] matrix;
  final double[] linear;

  private final double[] inversePivots;
  private final double[] transformed;
  private final TilePivot pivot = new TilePivot();

  /** The function 0, of the tiles that are left at this stage. */
  public TileSystem(TilePattern pattern, int stage) {
    this.pattern = pattern;
    tiles = pattern.remaining(stage);
    kept = pattern.remaining(stage + 1);
    matrix = new double[SIZE * pattern.start[tiles]];
    linear = new double[4 * tiles];
    inversePivots = new double[4 * tiles];
    int widest = 0;
    for (int k = kept; k < tiles; k++) {
      widest = Math.max(widest, pattern.start[k + 1] - pattern.start[k]);
    }
    transformed = new double[SIZE * widest];
  }

  /** Takes over a system of this stage, or what is left of one of the stage before. */
  public void copyFrom(TileSystem other) {
    System.arraycopy(other.matrix, 0, matrix, 0, matrix.length);
    System.arraycopy(other.linear, 0, linear, 0, linear.length);
  }

  /** Adds the term xᵀ·[a b; c d]·y, of the pairs x and y. They may be the same. */
  public void addProduct(int x, int y, double a, double b, double c, double d) {
    if (x >> 1 >= y >> 1) {
      addCorner(pattern.slot(x >> 1, y >> 1), x, y, a, b, c, d);
    }
    if (y >> 1 >= x >> 1) {
      addCorner(pattern.slot(y >> 1, x >> 1), y, x, a, c, b, d);
    }
  }

  /** Adds the term a·x₁ + b·x₂, of the pair x. */
  public void addLinear(int x, double a, double b) {
    linear[2 * x] += a;
    linear[2 * x + 1] += b;
  }

  /** Adds to K's diagonal, at one variable. */
  public void addDiagonal(int variable, double value) {
    matrix[SIZE * pattern.start[variable >> 2] + 5 * (variable & 3)] += value;
  }

  /** Eliminates the stage's tiles. Gives the number of negative pivots, or -1 if K is singular. */
  public int eliminate() {
    int negative = factor();
    forward(linear);
    return negative;
  }

  /** Completes a point of the remaining tiles by this stage's stationary values. */
  public void expand(double[] v) {
    System.arraycopy(linear, 4 * kept, v, 4 * kept, 4 * (tiles - kept));
    backward(v);
  }

  /** Sets out = K·v + c, before any elimination. */
  void gradient(double[] v, double[] out) {
    System.arraycopy(linear, 0, out, 0, linear.length);
    addTimes(v, out);
  }

  /** Adds K·v, before any elimination. */
  void addTimes(double[] v, double[] out) {
    for (int k = 0; k < tiles; k++) {
      int at = 4 * k;
      for (int slot = pattern.start[k]; slot < pattern.start[k + 1]; slot++) {
        int other = 4 * pattern.column[slot];
        int tile = SIZE * slot;
        out[at] += Tiles.row(matrix, tile, v, other);
        out[at + 1] += Tiles.row(matrix, tile + 4, v, other);
        out[at + 2] += Tiles.row(matrix, tile + 8, v, other);
        out[at + 3] += Tiles.row(matrix, tile + 12, v, other);
        if (other != at) {
          Tiles.subtractTransposed(
              matrix, tile, -v[at], -v[at + 1], -v[at + 2], -v[at + 3], out, other);
        }
      }
    }
  }

  /** {@link #eliminate} for K alone. */
  int factor() {
    int negative = 0;
    boolean finite = true;
    for (int k = tiles - 1; k >= kept; k--) {
      factorRow(k);
      for (int i = 4 * k; i < 4 * k + 4; i++) {
        negative += inversePivots[i] < 0 ? 1 : 0;
        finite &= Double.isFinite(inversePivots[i]);
      }
    }
    return finite ? negative : -1;
  }

  /** Replaces c by the v with K·v + c = 0, in the last stage. */
  void solve(double[] c) {
    forward(c);
    backward(c);
  }

  /** Carries tile k's part of a linear term c over to the later tiles, and leaves M·c_k there. */
  void carry(int k, double[] c) {
    int at = 4 * k;
    int m = SIZE * pattern.start[k];
    double y0 = Tiles.row(matrix, m, c, at);
    double y1 = Tiles.row(matrix, m + 4, c, at);
    double y2 = Tiles.row(matrix, m + 8, c, at);
    double y3 = Tiles.row(matrix, m + 12, c, at);
    for (int slot = pattern.start[k] + 1; slot < pattern.start[k + 1]; slot++) {
      Tiles.subtractTransposed(matrix, SIZE * slot, y0, y1, y2, y3, c, 4 * pattern.column[slot]);
    }
    c[at] = y0;
    c[at + 1] = y1;
    c[at + 2] = y2;
    c[at + 3] = y3;
  }

  private void factorRow(int k) {
    int first = pattern.start[k] + 1;
    int end = pattern.start[k + 1];
    int m = SIZE * (first - 1);
    pivot.factor(matrix, m, inversePivots, 4 * k);
    for (int slot = first; slot < end; slot++) {
      Tiles.transform(
          matrix, m, SIZE * slot, inversePivots, 4 * k, transformed, SIZE * (slot - first));
    }
    int next = pattern.targetStart[k];
    for (int slot = first; slot < end; slot++) {
      for (int later = slot; later < end; later++) {
        Tiles.subtractProduct(
            transformed,
            SIZE * (slot - first),
            matrix,
            SIZE * later,
            SIZE * pattern.target[next++]);
      }
    }
  }

  private void forward(double[] c) {
    for (int k = tiles - 1; k >= kept; k--) {
      carry(k, c);
    }
    for (int i = 4 * kept; i < 4 * tiles; i++) {
      c[i] *= inversePivots[i];
    }
  }

  private void backward(double[] v) {
    for (int k = kept; k < tiles; k++) {
      int at = 4 * k;
      double y0 = v[at];
      double y1 = v[at + 1];
      double y2 = v[at + 2];
      double y3 = v[at + 3];
      for (int slot = pattern.start[k] + 1; slot < pattern.start[k + 1]; slot++) {
        int other = 4 * pattern.column[slot];
        y0 += Tiles.row(matrix, SIZE * slot, v, other);
        y1 += Tiles.row(matrix, SIZE * slot + 4, v, other);
        y2 += Tiles.row(matrix, SIZE * slot + 8, v, other);
        y3 += Tiles.row(matrix, SIZE * slot + 12, v, other);
      }
      v[at] = 0;
      v[at + 1] = 0;
      v[at + 2] = 0;
      v[at + 3] = 0;
      Tiles.subtractTransposed(matrix, SIZE * pattern.start[k], y0, y1, y2, y3, v, at);
    }
  }

  private void addCorner(int slot, int x, int y, double a, double b, double c, double d) {
    int at = SIZE * slot + 8 * (x & 1) + 2 * (y & 1);
    matrix[at] += a;
    matrix[at + 1] += b;
    matrix[at + 4] += c;
    matrix[at + 5] += d;
  }
}
