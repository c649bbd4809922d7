package io.headroom.coordinator.scs;

import io.headroom.scs.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the rows s = b − Az of a conic program. Each is written as an affine function of the
 * program's own variables x = origin + size·z.
 */
final class ConicRows {
  /**
   * The rows of one cone, which can only be scaled together.
   *
   * @param worth the typical size of its duals, where its slacks are of size 1
   */
  record Block(int start, int length, double worth) {}

  private final double[] origin;
  private final double[] size;
  private final SparseMatrix.Builder a = new SparseMatrix.Builder();
  private final List<Block> blocks = new ArrayList<>();
  private double[] b = new double[0];
  private int count;

  ConicRows(double[] origin, double[] size) {
    this.origin = origin;
    this.size = size;
  }

  /** Starts a cone, and gives its first row. */
  int open(int length, double worth) {
    blocks.add(new Block(count, length, worth));
    count += length;
    if (count > b.length) {
      b = Arrays.copyOf(b, 2 * count);
    }
    return count - length;
  }

  ConicRows constant(int row, double value) {
    b[row] += value;
    return this;
  }

  ConicRows term(int row, int variable, double coefficient) {
    a.add(row, variable, -coefficient * size[variable]);
    return constant(row, coefficient * origin[variable]);
  }

  int count() {
    return count;
  }

  SparseMatrix a() {
    return a.build(count, size.length);
  }

  double[] b() {
    return Arrays.copyOf(b, count);
  }

  List<Block> blocks() {
    return blocks;
  }
}
