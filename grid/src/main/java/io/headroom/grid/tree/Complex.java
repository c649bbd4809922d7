package io.headroom.grid.tree;

/** The little complex arithmetic that the branch model needs, free of NaN bookkeeping. */
record Complex(double re, double im) {
  static final Complex ZERO = new Complex(0, 0);

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }

  Complex inverse() {
    return conjugate().times(1 / squared());
  }

  double squared() {
    return re * re + im * im;
  }
}
