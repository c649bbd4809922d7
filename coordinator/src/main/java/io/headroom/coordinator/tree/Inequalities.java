package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.tree.Sweeps.Part;
import io.headroom.grid.tree.LinearLimit;
import java.util.Arrays;

/**
 * A program's inequalities in one numbering: the cones, the lower and the upper bounds on v, the
 * rows, and the units' ranges. All but the cones are linear, a·x ≤ b.
 */
final class Inequalities {
  // What each kind of inequality weighs in all, as a share of the feeder's size.
  private static final double LIMITS_WEIGHT = 0.5;
  private static final double RANGES_WEIGHT = 0.3;
  private static final double SLACK_CONES_WEIGHT = 0.3;

  private static final double TYPICAL_BAND = 0.2;

  final int size;
  final int lowAt;
  final int highAt;
  final int rowAt;
  final int rangeAt;
  final int count;

  /** Each row's node, and its four coefficients. */
  final int[] rowNode;

  final double[] rowOn;

  /** Where each node's rows begin, and each unit's ranges; one more entry ends the last. */
  final int[] firstRow;

  final int[] firstRange;

  /** Each range's unit, and its coefficients of p and q. */
  final int[] rangeUnit;

  final double[] rangeOn;
  final double[] bound;

  /** The typical size of each slack. */
  final double[] scale;

  /** ω */
  final double[] weight;

  private final int unitAt;
  private int ranges;

  /**
   * A cone weighs what its link typically loses, so that the barrier invents the same share of
   * current everywhere. With {@code slackCones}, small links too get room to burn real power.
   */
  Inequalities(TreeProgram program, boolean slackCones) {
    size = program.size;
    unitAt = program.unitAt(0);
    int rows = program.rows.size();
    int mostRanges = 6 * program.units.size();
    lowAt = size;
    highAt = 2 * size;
    rowAt = 3 * size;
    rangeAt = rowAt + rows;
    rowNode = new int[rows];
    firstRow = new int[size + 1];
    firstRange = new int[program.units.size() + 1];
    rowOn = new double[WIDTH * rows];
    rangeUnit = new int[mostRanges];
    rangeOn = new double[2 * mostRanges];
    bound = new double[rangeAt + mostRanges];
    scale = new double[bound.length];
    weight = new double[bound.length];
    Arrays.fill(weight, LIMITS_WEIGHT * program.scales.total / size);
    for (int k = 0; k < size; k++) {
      weight[k] =
          program.scales.loss(k)
              + (slackCones ? SLACK_CONES_WEIGHT * program.scales.total / size : 0);
      scale[k] = weight[k] / program.scales.impedance[k];
      bound[lowAt + k] = -program.lowV[k];
      bound[highAt + k] = program.highV[k];
      scale[lowAt + k] = Math.min(TYPICAL_BAND, program.highV[k] - program.lowV[k]);
      scale[highAt + k] = scale[lowAt + k];
    }
    for (int i = 0; i < rows; i++) {
      LinearLimit row = program.rows.get(i);
      rowNode[i] = row.node();
      firstRow[row.node() + 1]++;
      rowOn[WIDTH * i + V] = row.onV();
      rowOn[WIDTH * i + L] = row.onL();
      rowOn[WIDTH * i + P] = row.onP();
      rowOn[WIDTH * i + Q] = row.onQ();
      bound[rowAt + i] = row.most();
      scale[rowAt + i] = 1;
    }
    for (int k = 0; k < size; k++) {
      firstRow[k + 1] += firstRow[k];
    }
    addRanges(program);
    firstRange[program.units.size()] = ranges;
    count = rangeAt + ranges;
  }

  /** Writes a·x of a part's linear inequalities. */
  void multiply(Part part, double[] x, double[] out) {
    for (int k = part.nodes().from(), end = part.nodes().to(); k < end; k++) {
      double v = x[WIDTH * k + V];
      out[lowAt + k] = -v;
      out[highAt + k] = v;
    }
    for (int i = part.rows().from(), end = part.rows().to(); i < end; i++) {
      int on = WIDTH * i;
      int at = WIDTH * rowNode[i];
      out[rowAt + i] =
          rowOn[on + V] * x[at + V]
              + rowOn[on + L] * x[at + L]
              + rowOn[on + P] * x[at + P]
              + rowOn[on + Q] * x[at + Q];
    }
    for (int i = part.ranges().from(), end = part.ranges().to(); i < end; i++) {
      int at = unitAt + 2 * rangeUnit[i];
      out[rangeAt + i] = rangeOn[2 * i] * x[at] + rangeOn[2 * i + 1] * x[at + 1];
    }
  }

  /** Adds Σ a·multiplier over the linear inequalities to a gradient. */
  void addTransposed(Part part, double[] multiplier, double[] gradient) {
    for (int k = part.nodes().from(), end = part.nodes().to(); k < end; k++) {
      gradient[WIDTH * k + V] += multiplier[highAt + k] - multiplier[lowAt + k];
    }
    for (int i = part.rows().from(), end = part.rows().to(); i < end; i++) {
      int on = WIDTH * i;
      int at = WIDTH * rowNode[i];
      double z = multiplier[rowAt + i];
      gradient[at + V] += rowOn[on + V] * z;
      gradient[at + L] += rowOn[on + L] * z;
      gradient[at + P] += rowOn[on + P] * z;
      gradient[at + Q] += rowOn[on + Q] * z;
    }
    for (int i = part.ranges().from(), end = part.ranges().to(); i < end; i++) {
      int at = unitAt + 2 * rangeUnit[i];
      gradient[at] += rangeOn[2 * i] * multiplier[rangeAt + i];
      gradient[at + 1] += rangeOn[2 * i + 1] * multiplier[rangeAt + i];
    }
  }

  private void addRanges(TreeProgram program) {
    double[] reach = new double[program.units.size()];
    double allReach = 0;
    for (int u = 0; u < reach.length; u++) {
      ConeProgram.Unit unit = program.units.get(u);
      reach[u] = Math.min(unit.pMax() + unit.qSpan(), program.scales.flow[unit.node()]);
      allReach += reach[u];
    }
    for (int u = 0; u < reach.length; u++) {
      ConeProgram.Unit unit = program.units.get(u);
      firstRange[u] = ranges;
      double share = RANGES_WEIGHT * program.scales.total * reach[u] / allReach;
      if (unit.movesP()) {
        double span = Math.min(reach[u], unit.pMax() - unit.pMin());
        addRange(u, 1, 0, unit.pMax(), span, share);
        // With reactive control, the two sides of the wedge already keep p from being negative.
        if (unit.pMin() > 0 || !unit.movesQ()) {
          addRange(u, -1, 0, -unit.pMin(), span, share);
        }
      }
      if (unit.qSpan() > 0) {
        double span = Math.min(reach[u], unit.qMax() - unit.qMin());
        addRange(u, 0, 1, Math.min(unit.qSpan(), unit.qMax()), span, share);
        addRange(u, 0, -1, Math.min(unit.qSpan(), -unit.qMin()), span, share);
      } else if (unit.movesQ()) {
        double span = Math.min(unit.tangent() * reach[u], unit.qMax() - unit.qMin());
        addRange(u, -unit.tangent(), 1, 0, span, share);
        addRange(u, -unit.tangent(), -1, 0, span, share);
        if (unit.qMax() < unit.tangent() * unit.pMax()) {
          addRange(u, 0, 1, unit.qMax(), span, share);
        }
        if (-unit.qMin() < unit.tangent() * unit.pMax()) {
          addRange(u, 0, -1, -unit.qMin(), span, share);
        }
      }
    }
  }

  private void addRange(int unit, double onP, double onQ, double limit, double span, double share) {
    rangeUnit[ranges] = unit;
    rangeOn[2 * ranges] = onP;
    rangeOn[2 * ranges + 1] = onQ;
    bound[rangeAt + ranges] = limit;
    scale[rangeAt + ranges] = span;
    weight[rangeAt + ranges] = share;
    ranges++;
  }
}
