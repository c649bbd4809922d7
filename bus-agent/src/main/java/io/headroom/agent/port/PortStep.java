package io.headroom.agent.port;

import static io.headroom.agent.port.PortRefinement.square;
import static io.headroom.protocol.port.PortCell.COPY;
import static io.headroom.protocol.port.PortCell.CURRENT_DAMPING;
import static io.headroom.protocol.port.PortCell.GAIN;
import static io.headroom.protocol.port.PortCell.MOVE;
import static io.headroom.protocol.port.PortCell.MULTIPLIER;
import static io.headroom.protocol.port.PortCell.PENALTY;
import static io.headroom.protocol.port.PortCell.PRICE_LEVEL;
import static io.headroom.protocol.port.PortCell.RESIDUAL;
import static io.headroom.protocol.port.PortCell.SIZE;
import static io.headroom.protocol.port.PortCell.VOLTAGE_DAMPING;

import org.apache.commons.math3.complex.Complex;

/** A port's side of ADMM: the step that moves its copy, its multiplier and its penalties. */
final class PortStep {
  /** The refinement's metric caps |μ| at its √(τ_U·τ_J), which is this many price levels. */
  private static final double ROOM = 16;

  /** ρ grows by this factor each round, up to the most for a port of size 1 at a price of 1. */
  private static final double PENALTY_GROWTH = 3;

  private static final double MOST_PENALTY = 1e4;

  /** The coordinator's √(τ_U·τ_J), in price levels, falls while a current moves on. */
  private static final double DAMPING_FALL = 0.4;

  private static final double LEAST_DAMPING = 0.03;
  private static final double MOST_DAMPING = 4;

  /** While a move repeats this share of the longer of the last two, the damping falls further. */
  private static final double STEADY = 0.7;

  private static final double LEAST_STEADY_DAMPING = 1e-3;

  /** A move that goes back by this share of the longer of the last two has overshot. */
  private static final double REVERSED = 0.25;

  /** The range of |δU|/|δJ| for a port of size 1. */
  private static final double LEAST_SWING = 0.01;

  private static final double MOST_SWING = 1;

  /** Squared moves of the voltage below this are rounding. */
  private static final double STILL = 1e-12;

  private PortStep() {}

  static void answer(double[] points, int at, double[] state, int cell) {
    Complex voltage = read(points, at);
    Complex current = read(points, at + 2);
    Complex du = voltage.subtract(read(state, cell + COPY));
    Complex dj = current.subtract(read(state, cell + COPY + 2));
    Complex mismatch = read(points, at + 4).subtract(voltage.multiply(current.conjugate()));
    Complex n = mismatch.add(du.multiply(dj.conjugate()));
    state[cell + RESIDUAL] = Math.sqrt(square(mismatch));
    state[cell + GAIN] =
        state[cell + VOLTAGE_DAMPING] * square(du) + state[cell + CURRENT_DAMPING] * square(dj);
    refine(n, du, dj, state, cell);
    adapt(du, dj, state, cell);
  }

  /** Moves the copy to the point of the equality that is nearest to (n + μ/ρ, δU, δJ). */
  private static void refine(Complex n, Complex du, Complex dj, double[] state, int cell) {
    double rho = state[cell + PENALTY];
    Complex target = n.add(read(state, cell + MULTIPLIER).divide(rho));
    double mean = ROOM * state[cell + PRICE_LEVEL];
    double ohms = ohms(state, cell);
    double onU = Math.sqrt(mean / ohms);
    double onJ = Math.sqrt(mean * ohms);
    PortRefinement.Nearest nearest =
        PortRefinement.nearest(
            target.multiply(mean), du.multiply(onU), dj.multiply(onJ), mean * mean / rho);
    write(read(state, cell + COPY).add(nearest.u().divide(onU)), state, cell + COPY);
    write(read(state, cell + COPY + 2).add(nearest.j().divide(onJ)), state, cell + COPY + 2);
    write(nearest.t().multiply(mean), state, cell + MULTIPLIER);
  }

  /**
   * The damping bounds the curvature Re(conj(μ)·δU·conj(δJ)). That bound is tight where √(τ_J/τ_U)
   * is |δU|/|δJ|, and the network's own curvature cancels most of it, so it may be far below |μ|.
   */
  private static void adapt(Complex du, Complex dj, double[] state, int cell) {
    double size = state[cell + SIZE];
    double before = state[cell + PRICE_LEVEL];
    double price = Math.sqrt(square(read(state, cell + MULTIPLIER)));
    double level = Math.max(Math.max(1, before / 2), price);
    double share =
        Math.sqrt(state[cell + CURRENT_DAMPING] * state[cell + VOLTAGE_DAMPING]) / before;
    Complex last = read(state, cell + MOVE);
    double onward = dj.multiply(last.conjugate()).getReal();
    double longer = Math.max(square(dj), square(last));
    double least = onward > STEADY * longer ? LEAST_STEADY_DAMPING : Math.min(share, LEAST_DAMPING);
    share =
        onward < -REVERSED * longer
            ? Math.min(MOST_DAMPING, 2 * Math.max(share, LEAST_DAMPING / 2))
            : Math.max(least, DAMPING_FALL * share);
    double ohms = ohms(state, cell);
    double seen = Math.sqrt((square(du) + STILL) / (square(dj) + STILL / (ohms * ohms)));
    ohms = Math.sqrt(ohms * Math.max(LEAST_SWING / size, Math.min(MOST_SWING / size, seen)));
    double penalty = Math.min(MOST_PENALTY / size, PENALTY_GROWTH * state[cell + PENALTY] / before);
    state[cell + PRICE_LEVEL] = level;
    state[cell + VOLTAGE_DAMPING] = share * level / ohms;
    state[cell + CURRENT_DAMPING] = share * level * ohms;
    state[cell + PENALTY] = level * penalty;
    write(dj, state, cell + MOVE);
  }

  private static double ohms(double[] state, int cell) {
    return Math.sqrt(state[cell + CURRENT_DAMPING] / state[cell + VOLTAGE_DAMPING]);
  }

  private static Complex read(double[] values, int at) {
    return new Complex(values[at], values[at + 1]);
  }

  private static void write(Complex z, double[] values, int at) {
    values[at] = z.getReal();
    values[at + 1] = z.getImaginary();
  }
}
