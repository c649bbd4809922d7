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
  private static final double ROOM = 4;
  private static final double GROW = 3;
  private static final double RHOMAX = 1e4;
  private static final double FALL = 0.5;
  private static final double RISE = 2;
  private static final double LEAST = 0.01;
  private static final double MOST = 4;
  private static final double ZADAPT = 0.5;
  private static final double ZMAX = 1;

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
    // The metric caps |μ| at this mean, so it leaves room for the price that the point implies.
    double mean = ROOM * Math.max(state[cell + PRICE_LEVEL], of2 * rho * Math.sqrt(square(target)));
    double ohms = Math.sqrt(state[cell + CURRENT_DAMPING] / state[cell + VOLTAGE_DAMPING]);
    double onU = Math.sqrt(mean / ohms);
    double onJ = Math.sqrt(mean * ohms);
    PortRefinement.Nearest nearest =
        PortRefinement.nearest(
            target.multiply(mean), du.multiply(onU), dj.multiply(onJ), mean * mean / rho);
    write(read(state, cell + COPY).add(nearest.u().divide(onU)), state, cell + COPY);
    write(read(state, cell + COPY + 2).add(nearest.j().divide(onJ)), state, cell + COPY + 2);
    write(nearest.t().multiply(mean), state, cell + MULTIPLIER);
  }

  static final double of2 = 0;

  private static void adapt(Complex du, Complex dj, double[] state, int cell) {
    double size = state[cell + SIZE];
    double before = state[cell + PRICE_LEVEL];
    double level =
        Math.max(Math.max(1, before / 2), Math.sqrt(square(read(state, cell + MULTIPLIER))));
    double share =
        Math.sqrt(state[cell + CURRENT_DAMPING] * state[cell + VOLTAGE_DAMPING]) / before;
    double ohms = Math.sqrt(state[cell + CURRENT_DAMPING] / state[cell + VOLTAGE_DAMPING]);
    Complex last = read(state, cell + MOVE);
    double onward = dj.multiply(last.conjugate()).getReal();
    share =
        onward < -0.25 * Math.max(square(dj), square(last))
            ? Math.min(MOST, share * RISE)
            : Math.max(LEAST, share * FALL);
    double seen = Math.sqrt((square(du) + 1e-12) / (square(dj) + 1e-12 / (ohms * ohms)));
    ohms *= Math.pow(Math.max(0.01 / size, Math.min(ZMAX / size, seen)) / ohms, ZADAPT);
    state[cell + PRICE_LEVEL] = level;
    state[cell + VOLTAGE_DAMPING] = share * level / ohms;
    state[cell + CURRENT_DAMPING] = share * level * ohms;
    state[cell + PENALTY] = level * Math.min(RHOMAX / size, GROW * state[cell + PENALTY] / before);
    write(dj, state, cell + MOVE);
  }

  private static Complex read(double[] values, int at) {
    return new Complex(values[at], values[at + 1]);
  }

  private static void write(Complex z, double[] values, int at) {
    values[at] = z.getReal();
    values[at + 1] = z.getImaginary();
  }
}
