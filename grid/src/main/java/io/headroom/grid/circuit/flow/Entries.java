package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Pattern;

/** A Jacobian while it is assembled. */
final class Entries {
  private final Pattern pattern;
  private final double[] values;

  /** Starts from a copy of the linear part. */
  Entries(Pattern pattern, double[] linear) {
    this.pattern = pattern;
    values = linear.clone();
  }

  /**
   * Adds the block [a b; c d] as the derivative of a current from one row to another by the voltage
   * between two unknowns. Any of the four may be −1, for ground.
   */
  void add(int from, int to, int plus, int minus, double a, double b, double c, double d) {
    add(from, plus, a, b, c, d);
    add(from, minus, -a, -b, -c, -d);
    add(to, plus, -a, -b, -c, -d);
    add(to, minus, a, b, c, d);
  }

  Factors factor() {
    return new Factors(pattern, values);
  }

  private void add(int row, int column, double a, double b, double c, double d) {
    if (row >= 0 && column >= 0) {
      int at = pattern.place(row, column);
      values[at] += a;
      values[at + 1] += b;
      values[at + 2] += c;
      values[at + 3] += d;
    }
  }
}
