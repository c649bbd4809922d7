package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.BusTree;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Pattern;
import java.util.Arrays;

/**
 * What the loads of each radial part feed in beyond their tangents, to second order, as seen at the
 * nodes that feed the part. Where such a node's voltage grows by the share a + jb, it gets the
 * current A·a² + B·ab + C·b². The coefficients are found by moving all voltages alike.
 */
final class Curvatures {
  private static final double PROBE = 1e-4;

  /** A node below this is a neutral, whose voltage is no measure of its loads'. */
  private static final double NEUTRAL_PU = 0.3;

  /** The real and imaginary parts of A, B and C. */
  private static final int TERMS = 6;

  /** A part's feeding nodes are those from first[bus] up to end[bus]. */
  private final int[] first;

  private final int[] end;
  private final int[] nodes;
  private final double[] terms;
  private final int[] pivotRow;
  private final double[] x;

  Curvatures(BaseFlow start) {
    Unknowns layout = start.layout;
    Pattern pattern = layout.pattern;
    pivotRow = pattern.pivotRow;
    x = start.x;
    first = new int[layout.tree.parent.length];
    end = new int[first.length];
    int[] found = new int[pattern.front.length];
    int count = 0;
    for (int bus : layout.tree.order) {
      first[bus] = count;
      count = end[bus] = listFeeding(layout, bus, found, count);
    }
    nodes = Arrays.copyOf(found, count);
    terms = new double[TERMS * count];
    probe(start, PROBE, 0, 0);
    probe(start, PROBE, PROBE, 2);
    probe(start, 0, PROBE, 4);
    for (int at = 0; at < terms.length; at += TERMS) {
      terms[at + 2] -= terms[at] + terms[at + 4];
      terms[at + 3] -= terms[at + 1] + terms[at + 5];
    }
  }

  /** The largest change of a voltage that feeds the part at this bus. */
  double feedingChange(int bus, double[] change) {
    double most = 0;
    for (int i = first[bus]; i < end[bus]; i++) {
      double re = change[2 * nodes[i]];
      double im = change[2 * nodes[i] + 1];
      double squared = re * re + im * im;
      most = squared > most ? squared : most;
    }
    return Math.sqrt(most);
  }

  /** Adds the remainder of the part at this bus to a right side in the pivots' order. */
  void addRemainder(int bus, double[] change, double[] into) {
    for (int i = first[bus], at = TERMS * i; i < end[bus]; i++, at += TERMS) {
      int node = 2 * nodes[i];
      double squared = x[node] * x[node] + x[node + 1] * x[node + 1];
      if (squared > NEUTRAL_PU * NEUTRAL_PU) {
        double a = (change[node] * x[node] + change[node + 1] * x[node + 1]) / squared;
        double b = (change[node + 1] * x[node] - change[node] * x[node + 1]) / squared;
        int row = 2 * pivotRow[nodes[i]];
        into[row] += (terms[at] * a + terms[at + 2] * b) * a + terms[at + 4] * b * b;
        into[row + 1] += (terms[at + 1] * a + terms[at + 3] * b) * a + terms[at + 5] * b * b;
      }
    }
  }

  /**
   * Lists the parent's nodes that a radial bus is coupled to, and returns the list's new length.
   */
  private static int listFeeding(Unknowns layout, int bus, int[] list, int length) {
    int parent = layout.tree.parent[bus];
    int last = layout.end(bus) - 1;
    int count = length;
    if (parent != BusTree.NONE && layout.tree.radial[bus] && last >= layout.first(bus)) {
      Pattern pattern = layout.pattern;
      for (int number : layout.nodes(parent)) {
        int node = layout.unknown(parent, number);
        if (Arrays.binarySearch(pattern.front, pattern.start[last], pattern.start[last + 1], node)
            >= 0) {
          list[count++] = node;
        }
      }
    }
    return count;
  }

  private void probe(BaseFlow start, double a, double b, int term) {
    Unknowns layout = start.layout;
    double[] right = new double[x.length];
    double[] drawn = new double[Ports.DRAWN];
    for (int k = 0; k < layout.size(); ) {
      int bus = layout.bus(k);
      start.tangents.addRemainder(bus, a, b, drawn, right);
      note(bus, right, term, -1);
      for (; k < layout.end(bus); k++) {
        start.factors.forward(k, right);
      }
      note(bus, right, term, 1);
    }
  }

  private void note(int bus, double[] right, int term, int sign) {
    for (int i = first[bus]; i < end[bus]; i++) {
      terms[TERMS * i + term] += sign * right[2 * pivotRow[nodes[i]]] / (PROBE * PROBE);
      terms[TERMS * i + term + 1] += sign * right[2 * pivotRow[nodes[i]] + 1] / (PROBE * PROBE);
    }
  }
}
