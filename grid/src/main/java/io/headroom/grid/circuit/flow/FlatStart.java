package io.headroom.grid.circuit.flow;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * A start for a network of one conductor in which generators hold voltages. Without them, its
 * lines' charging could take it anywhere, so the voltage is carried down the tree by the
 * transformers' shifts alone.
 */
final class FlatStart {
  private FlatStart() {}

  /** The unloaded solution itself where a bus has several conductors. */
  static Solution of(Equations equations, Solution unloaded) {
    Layout layout = equations.layout;
    double[] x = new double[unloaded.x().length];
    double[] angle = new double[layout.tree.parent.length];
    double[] magnitude = new double[angle.length];
    Arrays.fill(magnitude, 1);
    layout.holders.forEach(holder -> magnitude[holder.bus()] = holder.heldPu);
    for (int bus : layout.tree.order) {
      if (layout.nodes(bus).length != 1) {
        return unloaded;
      }
      int at = 2 * layout.unknown(bus, layout.nodes(bus)[0]);
      if (layout.link(bus) < 0) {
        angle[bus] = Math.atan2(unloaded.x()[at + 1], unloaded.x()[at]);
        magnitude[bus] = Math.hypot(unloaded.x()[at], unloaded.x()[at + 1]);
      } else {
        Stamp link = equations.stamp(layout.link(bus));
        int sign = link.terminals.get(0).bus() == bus ? -1 : 1;
        angle[bus] = angle[layout.tree.parent[bus]] + sign * lead(link);
      }
      x[at] = magnitude[bus] * Math.cos(angle[bus]);
      x[at + 1] = magnitude[bus] * Math.sin(angle[bus]);
    }
    return new Solution(x, unloaded.releasedMvar(), unloaded.factors());
  }

  /** How far a branch's second end leads its first at no load, in radians. */
  private static double lead(Stamp link) {
    if (link.size > link.conductors) {
      return Math.atan2(link.im(2, 0), link.re(2, 0));
    }
    Complex through = new Complex(link.re(1, 0), link.im(1, 0));
    return through.divide(new Complex(-link.re(1, 1), -link.im(1, 1))).getArgument();
  }
}
