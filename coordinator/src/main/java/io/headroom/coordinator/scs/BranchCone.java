package io.headroom.coordinator.scs;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;

import io.headroom.scs.Cones;
import java.util.Arrays;

/** The two ways to relax a branch's equality v·l = P² + Q². */
public enum BranchCone {
  /** Equation (12): ‖(2P, 2Q, v − l)‖ ≤ v + l. */
  SECOND_ORDER,

  /**
   * The Hermitian matrix [v, P + jQ; P − jQ, l] is positive semidefinite, with its rank left free.
   * SCS takes its real form of order 4.
   */
  SEMIDEFINITE;

  private static final int ORDER = 4;

  /** Adds the cone of the variables from {@code at}, in (v, l/current², P/current, Q/current). */
  void add(ConicRows rows, int at, double current, double worth) {
    double onL = 1 / (current * current);
    if (this == SECOND_ORDER) {
      int row = rows.open(ORDER, worth);
      rows.term(row, at + V, 0.5).term(row, at + L, 0.5 * onL);
      rows.term(row + 1, at + V, 0.5).term(row + 1, at + L, -0.5 * onL);
      rows.term(row + 2, at + P, 1 / current).term(row + 3, at + Q, 1 / current);
      return;
    }
    int row = rows.open(Cones.triangle(ORDER), worth);
    for (int half = 0; half < ORDER; half += 2) {
      entry(rows, row, half, half, at + V, 1);
      entry(rows, row, half + 1, half + 1, at + L, onL);
      entry(rows, row, half + 1, half, at + P, 1 / current);
    }
    entry(rows, row, 2, 1, at + Q, 1 / current);
    entry(rows, row, 3, 0, at + Q, -1 / current);
  }

  /**
   * Restates a cone's slacks for a current that is {@code ratio} times as large. Its duals take the
   * inverse ratio.
   */
  void restate(double[] rows, int first, double ratio) {
    if (this == SECOND_ORDER) {
      double v = rows[first] + rows[first + 1];
      double l = (rows[first] - rows[first + 1]) / (ratio * ratio);
      rows[first] = (v + l) / 2;
      rows[first + 1] = (v - l) / 2;
      rows[first + 2] /= ratio;
      rows[first + 3] /= ratio;
      return;
    }
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j <= i; j++) {
        rows[first + Cones.position(ORDER, i, j)] /= Math.pow(ratio, i % 2 + j % 2);
      }
    }
  }

  Cones after(int zero, int nonnegative, int branches) {
    int[] orders = new int[branches];
    Arrays.fill(orders, ORDER);
    return this == SECOND_ORDER
        ? new Cones(zero, nonnegative, orders, new int[0])
        : new Cones(zero, nonnegative, new int[0], orders);
  }

  /** Halving gives the matrix the norm of the second-order cone's vector. */
  private static void entry(ConicRows rows, int first, int i, int j, int variable, double value) {
    rows.term(first + Cones.position(ORDER, i, j), variable, value * Cones.factor(i, j) / 2);
  }
}
