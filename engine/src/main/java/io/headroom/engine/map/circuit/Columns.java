package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Pattern;
import java.util.Arrays;

/**
 * The columns of J⁻¹ for the currents at one place, at only those unknowns that are asked for. An
 * unknown needs its ancestors in the elimination tree and no others, so the work is that of a few
 * paths to the source. One thread uses it, for one place after another.
 */
final class Columns {
  /** The real and imaginary currents of three ports. */
  private static final int MOST = 6;

  private final Factors factors;
  private final Pattern pattern;
  private final double[][] columns = new double[MOST][];
  private final double[] scratch;

  /** The unknowns at which the columns are known, each after its ancestors. */
  private final int[] known;

  private final boolean[] isKnown;
  private int knownCount;

  /** The ports' own unknowns and their ancestors, from the last to be eliminated. */
  private int[] path = {};

  private int count;

  Columns(Factors factors) {
    this.factors = factors;
    pattern = factors.pattern;
    Arrays.setAll(columns, c -> new double[2 * pattern.size]);
    scratch = new double[2 * pattern.size];
    known = new int[pattern.size];
    isKnown = new boolean[pattern.size];
  }

  /** Forgets the last place, and solves for these ports on their path. */
  void moveTo(Ports ports) {
    for (int i = 0; i < knownCount; i++) {
      isKnown[known[i]] = false;
    }
    knownCount = 0;
    count = 2 * ports.count();
    for (int k = 0; k < ports.count(); k++) {
      for (int unknown : new int[] {ports.plus[k], ports.minus[k]}) {
        list(unknown);
        list(row(unknown));
      }
    }
    path = Arrays.copyOf(known, knownCount);
    for (int c = 0; c < count; c++) {
      double[] unit = new double[count];
      unit[c] = 1;
      forward(ports, unit, columns[c]);
      for (int unknown : path) {
        factors.backward(unknown, columns[c], columns[c]);
      }
    }
  }

  /** Makes the columns known at an unknown. */
  void extendTo(int unknown) {
    int first = knownCount;
    list(unknown);
    for (int c = 0; c < count; c++) {
      double[] column = columns[c];
      for (int i = first; i < knownCount; i++) {
        column[2 * known[i]] = column[2 * known[i] + 1] = 0;
        factors.backward(known[i], column, column);
      }
    }
  }

  /** The ports' own unknowns and their ancestors. */
  int[] path() {
    return path;
  }

  /** Writes what these currents at the ports change on the path. */
  void combineOnPath(double[] currents, double[] change) {
    for (int unknown : path) {
      double re = 0;
      double im = 0;
      for (int c = 0; c < count; c++) {
        re += columns[c][2 * unknown] * currents[c];
        im += columns[c][2 * unknown + 1] * currents[c];
      }
      change[2 * unknown] = re;
      change[2 * unknown + 1] = im;
    }
  }

  /** One column; its entries hold where they have been made known. */
  double[] column(int c) {
    return columns[c];
  }

  /** Finishes a solve, whose part with L is done, wherever the columns are known. */
  void backward(double[] lowered, double[] x) {
    for (int i = 0; i < knownCount; i++) {
      factors.backward(known[i], lowered, x);
    }
  }

  /** Adds L⁻¹ times the right side of these currents at the ports. */
  void addLowered(Ports ports, double[] currents, double[] sum) {
    forward(ports, currents, scratch);
    for (int unknown : path) {
      sum[2 * unknown] += scratch[2 * unknown];
      sum[2 * unknown + 1] += scratch[2 * unknown + 1];
    }
  }

  private void forward(Ports ports, double[] currents, double[] b) {
    for (int unknown : path) {
      b[2 * unknown] = b[2 * unknown + 1] = 0;
    }
    for (int k = 0; k < ports.count(); k++) {
      Ports.addCurrent(
          b, row(ports.plus[k]), row(ports.minus[k]), currents[2 * k], currents[2 * k + 1]);
    }
    for (int i = path.length - 1; i >= 0; i--) {
      factors.forward(path[i], b);
    }
  }

  private int row(int unknown) {
    return unknown < 0 ? unknown : pattern.pivotRow[unknown];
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
