package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.sparse.Factors;
import java.util.Optional;

/**
 * One run toward a solution: x ← x − M⁻¹·F(x). M is whatever factors there are, for as long as the
 * steps shrink quickly, and then the Jacobian at x.
 *
 * <p>The linear part of F is carried along by its changes. Its rounding then shrinks with the
 * steps, so that even a section that only parts per million tie to ground converges.
 */
final class NewtonRun {
  private static final double TOLERANCE = 1e-10;

  /** Steps this small that no longer shrink are rounding. */
  private static final double NOISE = 1e-8;

  /** New factors cost about this many steps. */
  private static final int FACTORING_STEPS = 4;

  /** A step that is more than this share of the last calls for new factors in any case. */
  private static final double SLOW = 0.4;

  /** A load that jumps to another piece of its curve may make a step grow to about this size. */
  private static final double JUMP = 0.02;

  /** Until steps are this small, other factors could take a load to the other side of a jump. */
  private static final double PIECES_CHOSEN = 1e-5;

  /** How many steps the loads get for that. */
  private static final int PATIENCE = 8;

  private static final int MOST_STEPS = 60;
  private static final int MOST_PLAIN_STEPS = 400;

  /** A port that changes piece this often has no solution on either side of a jump. */
  private static final int MOST_CHANGES = 12;

  /** How far beyond its piece such a port may be, relatively, and stay on it. */
  private static final double OVERHANG = 1e-3;

  private final Equations equations;
  private final Ports ports;
  private final double[] releasedMvar;
  private final double[] x;
  private final double[] linear;
  private final double[] step;
  private final int[] piece;
  private final int[] changes;
  private final double[] drawn = new double[Ports.DRAWN];
  private Factors factors;

  /** An iteration for F(x) = matrix·x + currents − right. */
  NewtonRun(Equations equations, Ports ports, double[] right, Solution from) {
    this.equations = equations;
    this.ports = ports;
    releasedMvar = from.releasedMvar();
    factors = from.factors();
    x = from.x().clone();
    linear = equations.matrix().times(x);
    for (int i = 0; i < x.length; i++) {
      linear[i] -= right[i];
    }
    step = new double[x.length];
    piece = new int[ports.count()];
    changes = new int[ports.count()];
  }

  /**
   * Iterates, and gives up where Newton's steps grow or the Jacobian's determinant changes sign, as
   * it does beyond collapse.
   *
   * @param refactor whether the given factors are of no use even for the first step
   */
  Optional<Solution> run(boolean refactor) {
    boolean negative = factors.isNegative();
    if (refactor) {
      factors = jacobian();
    }
    boolean fresh = refactor;
    double last = Double.POSITIVE_INFINITY;
    double lastNewton = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_STEPS; i++) {
      double size = findStep();
      boolean choosing =
          i < PATIENCE
              && size > PIECES_CHOSEN
              && size < Math.max(JUMP, SLOW * last)
              && ports.hasPieces();
      if (!fresh && !choosing && isSlow(size, last)) {
        factors = jacobian();
        fresh = true;
        size = findStep();
      }
      if (fresh) {
        if (factors.isNegative() != negative || !(size < Math.max(JUMP, lastNewton))) {
          return Optional.empty();
        }
        lastNewton = size;
      }
      if (takeStep(size, last)) {
        return Optional.of(new Solution(x, releasedMvar, factors));
      }
      last = size;
      fresh = false;
    }
    return Optional.empty();
  }

  /** Whether Newton's few steps would be done sooner than steps that go on shrinking like this. */
  private static boolean isSlow(double size, double last) {
    double rate = size / last;

    boolean soonDone = size * Math.pow(rate, 2 * FACTORING_STEPS) <= TOLERANCE;
    return !(size <= NOISE || (rate <= SLOW && soonDone));
  }

  /** Iterates with the given factors alone. That is slow, but crosses kinks that stop Newton. */
  Optional<Solution> runPlain() {
    for (int i = 0; i < MOST_PLAIN_STEPS; i++) {
      double size = findStep();
      if (!(size < 1 / TOLERANCE)) {
        break;
      }
      if (takeStep(size, Double.POSITIVE_INFINITY)) {
        return Optional.of(new Solution(x, releasedMvar, factors));
      }
    }
    return Optional.empty();
  }

  /** F at the present x, in an array that the next call overwrites. */
  double[] residual() {
    System.arraycopy(linear, 0, step, 0, step.length);
    for (int k = 0; k < piece.length; k++) {
      draw(k);
      Ports.addCurrent(step, ports.plus[k], ports.minus[k], drawn[0], drawn[1]);
    }
    for (int h = 0; h < releasedMvar.length; h++) {
      equations.layout.holders.get(h).addResidual(x, releasedMvar[h], step);
    }
    return step;
  }

  /** The factors of F's derivative at the present x. */
  Factors jacobian() {
    return derivative().factor();
  }

  /** F's derivative at the present x. */
  Entries derivative() {
    Entries entries = equations.entries();
    for (int k = 0; k < piece.length; k++) {
      draw(k);
      int plus = ports.plus[k];
      int minus = ports.minus[k];
      entries.add(plus, minus, plus, minus, drawn[2], drawn[3], drawn[4], drawn[5]);
    }
    for (int h = 0; h < releasedMvar.length; h++) {
      equations.layout.holders.get(h).addJacobian(x, releasedMvar[h], entries);
    }
    return entries;
  }

  private void draw(int k) {
    double re = Ports.across(x, ports.plus[k], ports.minus[k], 0);
    double im = Ports.across(x, ports.plus[k], ports.minus[k], 1);
    double magnitude = Math.sqrt(re * re + im * im);
    int holds = ports.piece(k, magnitude);
    if (holds != piece[k]) {
      double nearer = magnitude * (holds > piece[k] ? 1 - OVERHANG : 1 + OVERHANG);
      if (++changes[k] < MOST_CHANGES || ports.piece(k, nearer) != piece[k]) {
        piece[k] = holds;
      }
    }
    ports.draw(k, piece[k], re, im, drawn);
  }

  /**
   * Finds the step, and returns its size: in p.u. for a voltage, and relative for a large current.
   */
  private double findStep() {
    factors.solve(residual());
    double size = 0;
    for (int i = 0; i < step.length; i += 2) {
      double change = Math.abs(step[i]) + Math.abs(step[i + 1]);
      if (!(change <= size)) {
        size = Math.max(size, change / Math.max(1, Math.abs(x[i]) + Math.abs(x[i + 1])));
      }
    }
    return size;
  }

  /** Takes the step, and returns whether it was the last. */
  private boolean takeStep(double size, double last) {
    for (int i = 0; i < step.length; i++) {
      step[i] = -step[i];
      x[i] += step[i];
    }
    if (size < TOLERANCE || (size < NOISE && size > 0.9 * last)) {
      return true;
    }
    equations.matrix().addProduct(step, linear);
    return false;
  }
}
