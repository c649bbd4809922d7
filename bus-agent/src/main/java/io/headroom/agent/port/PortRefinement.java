package io.headroom.agent.port;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;

/**
 * The global minimum of |n − a|²/κ + |u − b|² + |j − c|² subject to n = u·conj(j), all complex.
 *
 * <p>With the multiplier t, the Lagrangian is stationary where n = a − κt, u − t·j = b and j −
 * conj(t)·u = c, and it is convex for |t| ≤ 1. Write t = r·θ with |θ| = 1, and σ, δ = (u ± θ·j)/√2:
 * then σ is its target over 1 − r, and δ its target over 1 + r. For a given r the best θ is the
 * direction of a − b·conj(c)/(1 − r²), so r is the root of one equation, which changes sign once.
 * In the hard case r reaches 1, σ's target is 0, and σ is as long as the equality needs.
 */
final class PortRefinement {
  /** Closer to 1 than this, σ's rounding error is larger than that of assuming the hard case. */
  private static final double HARD = 1 - 1e-8;

  private static final int MOST_EVALUATIONS = 1000;

  /** The nearest point, whose n is u·conj(j), and its multiplier. */
  record Nearest(Complex u, Complex j, Complex t) {}

  private final Complex a;
  private final Complex b;
  private final Complex c;
  private final Complex product;
  private final double halfSquares;
  private final double kappa;
  private double thetaRe;
  private double thetaIm;

  private PortRefinement(Complex a, Complex b, Complex c, double kappa) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.kappa = kappa;
    product = b.multiply(c.conjugate());
    halfSquares = (square(b) + square(c)) / 2;
  }

  static Nearest nearest(Complex a, Complex b, Complex c, double kappa) {
    return new PortRefinement(a, b, c, kappa).solve();
  }

  static double square(Complex z) {
    return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
  }

  private Nearest solve() {
    boolean hard = slope(HARD) >= 0;
    double r = hard ? HARD : root();
    slope(r);
    Complex theta = new Complex(thetaRe, thetaIm);
    Complex turned = theta.multiply(c);
    Complex halfSum = b.add(turned).divide(2 * (1 - r));
    Complex halfDifference = b.subtract(turned).divide(2 * (1 + r));
    if (hard) {
      double needed = a.multiply(theta.conjugate()).getReal() - kappa + square(halfDifference);
      halfSum = lengthened(halfSum, halfDifference, needed);
    }
    return new Nearest(
        halfSum.add(halfDifference),
        halfSum.subtract(halfDifference).multiply(theta.conjugate()),
        theta.multiply(hard ? 1 : r));
  }

  private double root() {
    double guess = Math.min(0.9, slope(0) / (kappa + 2 * halfSquares));
    return guess > 0
        ? new BrentSolver(1e-15, 1e-300, 0).solve(MOST_EVALUATIONS, this::slope, 0, HARD, guess)
        : 0;
  }

  /** The dual function's slope in r, at the best θ for that r, which it keeps. */
  private double slope(double r) {
    double stretch = 1 / ((1 - r) * (1 + r));
    double re = a.getReal() - stretch * product.getReal();
    double im = a.getImaginary() - stretch * product.getImaginary();
    double length = Math.sqrt(re * re + im * im);
    thetaRe = length > 0 ? re / length : 1;
    thetaIm = length > 0 ? im / length : 0;
    // b + θc, whose square keeps the sum below from cancelling near the hard case.
    double sumRe = b.getReal() + thetaRe * c.getReal() - thetaIm * c.getImaginary();
    double sumIm = b.getImaginary() + thetaRe * c.getImaginary() + thetaIm * c.getReal();
    double pull = 2 * (1 - r) * halfSquares + r * (sumRe * sumRe + sumIm * sumIm);
    return length - r * (kappa + pull * stretch * stretch);
  }

  /** Along δ, σ moves only the real part of conj(θ)·u·conj(j); the imaginary part already holds. */
  private static Complex lengthened(Complex sigma, Complex delta, double squaredLength) {
    Complex along = square(delta) > 0 ? delta.divide(Math.sqrt(square(delta))) : Complex.ONE;
    Complex parts = sigma.multiply(along.conjugate());
    double across = parts.getImaginary();
    double rest = Math.sqrt(Math.max(0, squaredLength - across * across));
    return along.multiply(new Complex(Math.copySign(rest, parts.getReal()), across));
  }
}
