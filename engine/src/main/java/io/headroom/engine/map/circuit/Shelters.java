package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.BusTree;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;

/**
 * How far the voltages that feed each radial part may move before it needs solving: before a guard
 * in it may break, a load in it leaves the piece of its curve, or a load's voltage moves so far
 * that {@link Curvatures} no longer stand for it. The new power must not pass through the part.
 */
final class Shelters {
  /** The share by which a load's voltage may move. */
  private static final double SMOOTH = 0.015;

  /** By bus, that distance in p.u. for the part that begins there; −1 in a loop and at a source. */
  final double[] radius;

  /** By bus, the first unknown of the radial part that begins there. */
  final int[] lowest;

  /** By position in the watchlist, the same distance for that gauge alone. */
  final double[] gaugeRadius;

  private final BaseFlow start;
  private final Unknowns layout;
  private final double[] none;

  /** How a bus's unknowns answer the real and the imaginary part of one voltage that feeds it. */
  private final double[] byRe;

  private final double[] byIm;

  /** The most that each gauge, port and unknown moves by, for each p.u. of the feeding voltages. */
  private final double[] gaugeGain;

  private final double[] portGain;
  private final double[] nodeGain;

  Shelters(BaseFlow start) {
    this.start = start;
    layout = start.layout;
    none = new double[start.x.length];
    byRe = new double[none.length];
    byIm = new double[none.length];
    gaugeGain = new double[start.watchlist.gauge.length];
    gaugeRadius = new double[gaugeGain.length];
    portGain = new double[start.tangents.ports.count()];
    nodeGain = new double[layout.size()];
    radius = new double[layout.tree.parent.length];
    lowest = new int[radius.length];
    Arrays.fill(radius, Double.POSITIVE_INFINITY);
    Arrays.fill(lowest, layout.size());
    for (int first = 0; first < layout.size(); first = layout.end(layout.bus(first))) {
      shelter(layout.bus(first));
    }
  }

  /** The bus's radius is so far the least of its children's. */
  private void shelter(int bus) {
    int parent = layout.tree.parent[bus];
    if (parent == BusTree.NONE || !layout.tree.radial[bus]) {
      radius[bus] = -1;
      return;
    }
    for (int node : layout.nodes(parent)) {
      addGains(bus, layout.unknown(parent, node));
    }
    double gain = 0;
    for (int node : layout.nodes(bus)) {
      gain = Math.max(gain, nodeGain[layout.unknown(bus, node)]);
    }
    radius[bus] = Math.min(within(radius[bus], gain), ownRadius(bus));
    lowest[bus] = Math.min(lowest[bus], layout.first(bus));
    radius[parent] = Math.min(radius[parent], radius[bus]);
    lowest[parent] = Math.min(lowest[parent], lowest[bus]);
  }

  private double ownRadius(int bus) {
    double least = Double.POSITIVE_INFINITY;
    LimitedGauges watched = start.watchlist;
    for (int i = watched.first[bus]; i < watched.end[bus]; i++) {
      gaugeRadius[i] = within(watched.safeChange[i], gaugeGain[i]);
      least = Math.min(least, gaugeRadius[i]);
    }
    Rows ports = start.tangents.portsAt;
    for (int e = ports.start[bus]; e < ports.start[bus + 1]; e++) {
      int port = ports.column[e];
      double magnitude = start.tangents.magnitude(port);
      double free = Math.min(SMOOTH * magnitude, start.tangents.ports.roomOnPiece(port, magnitude));
      least = Math.min(least, within(free, portGain[port]));
    }
    return least;
  }

  private void addGains(int bus, int feeding) {
    byRe[2 * feeding] = byIm[2 * feeding + 1] = 1;
    for (int k = layout.end(bus) - 1; k >= layout.first(bus); k--) {
      start.factors.backward(k, none, byRe);
      start.factors.backward(k, none, byIm);
      nodeGain[k] += norm(k, -1);
    }
    Rows forms = start.watchlist.forms;
    for (int i = start.watchlist.first[bus]; i < start.watchlist.end[bus]; i++) {
      gaugeGain[i] +=
          norm(forms.re(i, byRe), forms.im(i, byRe), forms.re(i, byIm), forms.im(i, byIm));
    }
    Rows ports = start.tangents.portsAt;
    for (int e = ports.start[bus]; e < ports.start[bus + 1]; e++) {
      int port = ports.column[e];
      portGain[port] += norm(start.tangents.ports.plus[port], start.tangents.ports.minus[port]);
    }
    byRe[2 * feeding] = byIm[2 * feeding + 1] = 0;
  }

  private static double within(double room, double gain) {
    return room <= 0 ? 0 : room / gain;
  }

  private double norm(int plus, int minus) {
    return norm(
        Ports.across(byRe, plus, minus, 0),
        Ports.across(byRe, plus, minus, 1),
        Ports.across(byIm, plus, minus, 0),
        Ports.across(byIm, plus, minus, 1));
  }

  /** The largest singular value of the matrix with the columns (a, c) and (b, d). */
  private static double norm(double a, double c, double b, double d) {
    return (Math.sqrt((a + d) * (a + d) + (c - b) * (c - b))
            + Math.sqrt((a - d) * (a - d) + (c + b) * (c + b)))
        / 2;
  }
}
