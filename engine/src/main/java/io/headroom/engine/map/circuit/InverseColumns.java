package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Pattern;
import java.util.Arrays;

/**
 * The columns of J⁻¹ for the currents at one place, at only those unknowns that are asked for. An
 * unknown needs its ancestors in the elimination tree and no others, so the work is that of a few
 * paths to the source. One thread uses it, for one place after another.
 *
 * <p>A port's real and imaginary current make a 2×2 block at each unknown, as in the factors.
 */
final class InverseColumns {
  private static final int MOST_PORTS = 3;

  private final Unknowns layout;
  private final Factors factors;
  private final Pattern pattern;

  /** By port, the blocks of L⁻¹ on the path and those of J⁻¹ where they are known. */
  private final double[][] lowered = new double[MOST_PORTS][];

  private final double[][] solved = new double[MOST_PORTS][];

  /** The unknowns at which the columns are known, each after its ancestors. */
  private final int[] known;

  private final boolean[] isKnown;
  private int knownCount;
  private final boolean[] onPath;

  /** The unknowns of the buses on the way to the source, each after its ancestors. */
  private int[] path = {};

  private int ports;

  InverseColumns(Unknowns layout, Factors factors) {
    this.layout = layout;
    this.factors = factors;
    pattern = factors.pattern;
    Arrays.setAll(lowered, port -> new double[4 * pattern.size]);
    Arrays.setAll(solved, port -> new double[4 * pattern.size]);
    known = new int[pattern.size];
    isKnown = new boolean[pattern.size];
    onPath = new boolean[layout.tree.parent.length];
  }

  /** Forgets the last place, and solves for these ports on their path. */
  void moveTo(Ports place) {
    for (int i = 0; i < knownCount; i++) {
      isKnown[known[i]] = false;
      onPath[layout.bus(known[i])] = false;
    }
    for (int port = 0; port < ports; port++) {
      clearPath(lowered[port]);
    }
    knownCount = 0;
    ports = place.count();
    for (int port = 0; port < ports; port++) {
      enter(port, place.plus[port], 1);
      enter(port, place.minus[port], -1);
    }
    for (int i = 0; i < knownCount; i++) {
      onPath[layout.bus(known[i])] = true;
      if (known[i] > 0 && layout.bus(known[i] - 1) == layout.bus(known[i])) {
        list(known[i] - 1);
      }
    }
    path = Arrays.copyOf(known, knownCount);
    for (int port = 0; port < ports; port++) {
      for (int i = path.length - 1; i >= 0; i--) {
        factors.forwardBlock(path[i], lowered[port]);
      }
    }
    solveFrom(0);
  }

  /** Makes the columns known at an unknown. */
  void extendTo(int unknown) {
    int first = knownCount;
    list(unknown);
    solveFrom(first);
  }

  /** The unknowns of the buses on the way to the source. */
  int[] path() {
    return path;
  }

  /** One part of a known unknown, for a unit of one part of a port's current; 0 for ground. */
  double entry(int unknown, int part, int current) {
    return unknown < 0 ? 0 : solved[current / 2][4 * unknown + 2 * part + current % 2];
  }

  boolean isOnPath(int bus) {
    return onPath[bus];
  }

  boolean isKnown(int unknown) {
    return isKnown[unknown];
  }

  /** Finishes a solve, whose part with L is done, wherever the columns are known. */
  void backward(double[] right, double[] x) {
    for (int i = 0; i < knownCount; i++) {
      factors.backward(known[i], right, x);
    }
  }

  /** Adds what these currents at the ports change at a known unknown. */
  void addSolved(int unknown, double[] currents, double[] sum) {
    int at = 4 * unknown;
    for (int port = 0; port < ports; port++) {
      double[] block = solved[port];
      sum[2 * unknown] += block[at] * currents[2 * port] + block[at + 1] * currents[2 * port + 1];
      sum[2 * unknown + 1] +=
          block[at + 2] * currents[2 * port] + block[at + 3] * currents[2 * port + 1];
    }
  }

  private void enter(int port, int unknown, int sign) {
    if (unknown >= 0) {
      int row = pattern.pivotRow[unknown];
      list(unknown);
      list(row);
      lowered[port][4 * row] = lowered[port][4 * row + 3] = sign;
    }
  }

  private void clearPath(double[] blocks) {
    for (int unknown : path) {
      blocks[4 * unknown] =
          blocks[4 * unknown + 1] = blocks[4 * unknown + 2] = blocks[4 * unknown + 3] = 0;
    }
  }

  private void solveFrom(int first) {
    for (int port = 0; port < ports; port++) {
      for (int i = first; i < knownCount; i++) {
        factors.backwardBlock(known[i], lowered[port], solved[port]);
      }
    }
  }

  private void list(int unknown) {
    int first = knownCount;
    for (int k = unknown; k >= 0 && !isKnown[k]; k = pattern.parent(k)) {
      isKnown[k] = true;
      known[knownCount++] = k;
    }
    for (int i = first, j = knownCount - 1; i < j; i++, j--) {
      int kept = known[i];
      known[i] = known[j];
      known[j] = kept;
    }
  }
}
