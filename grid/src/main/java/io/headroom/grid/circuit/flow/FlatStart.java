package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.sparse.Factors;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * A start for a network of one conductor in which generators hold voltages. Without them, its
 * lines' charging could take it anywhere, so the voltage is carried down the tree by the
 * transformers' shifts alone.
 */
final class FlatStart {
  private static final int MOST_STEPS = 20;
  private static final double NEAR = 1e-6;

  private FlatStart() {}

  /** Whether every bus has one conductor. */
  static boolean suits(Unknowns layout) {
    return Arrays.stream(layout.tree.order).allMatch(bus -> layout.nodes(bus).length == 1);
  }

  /**
   * Newton's method on the balance of power, in magnitudes and angles. That stays nearly linear
   * where angles spread widely, as in a transmission grid, and the balance of currents does not.
   */
  static Optional<Solution> byPolarSteps(Equations equations, Ports ports, Solution flat) {
    Unknowns layout = equations.layout;
    int[] nodes =
        Arrays.stream(layout.tree.order)
            .map(bus -> layout.unknown(bus, layout.nodes(bus)[0]))
            .toArray();
    Solution at = flat;
    for (int i = 0; i < MOST_STEPS; i++) {
      NewtonRun here = new NewtonRun(equations, ports, equations.supply(), at);
      Entries entries = here.derivative();
      double[] step = here.residual();
      for (int node : nodes) {
        // d(conj(V)·F) = conj(V)·(dF + F/conj(V)·conj(dV))
        Complex c = get(step, node).divide(get(at.x(), node).conjugate());
        entries.add(
            node, -1, node, -1, c.getReal(), c.getImaginary(), c.getImaginary(), -c.getReal());
      }
      Factors factors = entries.factor();
      factors.solve(step);
      double[] x = at.x().clone();
      Arrays.setAll(x, k -> x[k] - step[k]);
      double size = 0;
      for (int node : nodes) {
        Complex fall = get(step, node).divide(get(at.x(), node));
        Complex turn = new Complex(0, -fall.getImaginary()).exp();
        Complex volts = get(at.x(), node).multiply(1 - fall.getReal()).multiply(turn);
        x[2 * node] = volts.getReal();
        x[2 * node + 1] = volts.getImaginary();
        size = Math.max(size, fall.abs());
      }
      at = new Solution(x, at.releasedMvar(), factors);
      if (size < NEAR) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  private static Complex get(double[] vector, int unknown) {
    return new Complex(vector[2 * unknown], vector[2 * unknown + 1]);
  }

  /** The sources keep their voltages of the unloaded solution. */
  static Solution of(Equations equations, Solution unloaded) {
    Unknowns layout = equations.layout;
    double[] x = new double[unloaded.x().length];
    double[] angle = new double[layout.tree.parent.length];
    double[] magnitude = new double[angle.length];
    Arrays.fill(magnitude, 1);
    layout.holders.forEach(holder -> magnitude[holder.bus()] = holder.heldPu);
    for (int bus : layout.tree.order) {

      int at = 2 * layout.unknown(bus, layout.nodes(bus)[0]);
      if (layout.link(bus) < 0) {
        angle[bus] = Math.atan2(unloaded.x()[at + 1], unloaded.x()[at]);
        magnitude[bus] = Math.hypot(unloaded.x()[at], unloaded.x()[at + 1]);
      } else {
        UnitMatrix link = equations.stamp(layout.link(bus));
        int sign = link.terminals.get(0).bus() == bus ? -1 : 1;
        angle[bus] = angle[layout.tree.parent[bus]] + sign * lead(link);
      }
      x[at] = magnitude[bus] * Math.cos(angle[bus]);
      x[at + 1] = magnitude[bus] * Math.sin(angle[bus]);
    }
    return new Solution(x, unloaded.releasedMvar(), unloaded.factors());
  }

  /** How far a branch's second end leads its first at no load, in radians. */
  private static double lead(UnitMatrix link) {
    if (link.size > link.conductors) {
      return Math.atan2(link.im(2, 0), link.re(2, 0));
    }
    Complex through = new Complex(link.re(1, 0), link.im(1, 0));
    return through.divide(new Complex(-link.re(1, 1), -link.im(1, 1))).getArgument();
  }
}
