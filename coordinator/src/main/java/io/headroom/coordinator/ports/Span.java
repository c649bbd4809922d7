package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.TileSystem;

/** A complex number in v: one pair less another. A pair of −1 is 0, as ground is. */
record Span(int plus, int minus) {
  static Span of(int pair) {
    return new Span(pair, -1);
  }

  double re(double[] v) {
    return (plus < 0 ? 0 : v[2 * plus]) - (minus < 0 ? 0 : v[2 * minus]);
  }

  double im(double[] v) {
    return (plus < 0 ? 0 : v[2 * plus + 1]) - (minus < 0 ? 0 : v[2 * minus + 1]);
  }

  /** Adds a·Re(this) + b·Im(this). */
  void addLinear(TileSystem system, double a, double b) {
    if (plus >= 0) {
      system.addLinear(plus, a, b);
    }
    if (minus >= 0) {
      system.addLinear(minus, -a, -b);
    }
  }

  /** Adds ½·dᵀ·[a b; b c]·d, less a constant, for the distance d of this from (re, im). */
  void addSquare(TileSystem system, double re, double im, double a, double b, double c) {
    addProduct(system, this, a / 2, b / 2, b / 2, c / 2);
    addLinear(system, -a * re - b * im, -b * re - c * im);
  }

  /** Adds Re((re + j·im)·this·other). */
  void addProduct(TileSystem system, Span other, double re, double im) {
    addProduct(system, other, re, -im, -im, -re);
  }

  /** Adds Re((re + j·im)·conj(this)·other). */
  void addConjugateProduct(TileSystem system, Span other, double re, double im) {
    addProduct(system, other, re, -im, im, re);
  }

  /** Adds thisᵀ·[a b; c d]·other, with both as real vectors. */
  void addProduct(TileSystem system, Span other, double a, double b, double c, double d) {
    if (plus >= 0) {
      other.addTimes(system, plus, a, b, c, d);
    }
    if (minus >= 0) {
      other.addTimes(system, minus, -a, -b, -c, -d);
    }
  }

  private void addTimes(TileSystem system, int pair, double a, double b, double c, double d) {
    if (plus >= 0) {
      system.addProduct(pair, plus, a, b, c, d);
    }
    if (minus >= 0) {
      system.addProduct(pair, minus, -a, -b, -c, -d);
    }
  }
}
