package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.A;
import static io.headroom.coordinator.bound.Box.B;
import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.grid.model.OperatingPoint.LOADING_TOLERANCE;
import static io.headroom.grid.model.OperatingPoint.VOLTAGE_TOLERANCE_PU;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.Limit;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.SupplyLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A study's limits as the gate applies them, each widened by its tolerance, so that a bound holds
 * for every dispatch that would count as solved.
 */
final class WidenedLimits {
  /** Stands for infinity, in multiples of the feeder's size, and keeps the arithmetic finite. */
  private static final double ENDLESS = 1e9;

  /** How far each row's left side may pass its right; infinity for a row that is no limit. */
  final double[] rowTolerance;

  private final ConeProgram program;
  private final Network net;

  WidenedLimits(ConeProgram program) {
    this.program = program;
    net = program.network;
    rowTolerance = new double[program.rows.size()];
    Arrays.fill(rowTolerance, Double.POSITIVE_INFINITY);
    for (int i = 0; i < net.branchLimits.size(); i++) {
      boolean squared = net.branchLimits.get(i).kind() == Limit.Kind.THERMAL;
      rowTolerance[program.rowOfBranchLimit[i]] =
          LOADING_TOLERANCE * (squared ? 2 + LOADING_TOLERANCE : 1);
    }
    for (int i = 0; i < net.supplyLimits.size(); i++) {
      int at = program.rowOfSupplyLimit[i];
      if (at >= 0) {
        LinearLimit row = program.rows.get(at);
        rowTolerance[at] =
            Math.abs(row.onP() + row.onQ()) * net.supplyLimits.get(i).tolerance() / net.baseMva;
      }
    }
  }

  /** The first box of a subtree below a source. */
  Box box(Subtree part) {
    TreeProgram tree = part.tree;
    Box box = new Box(tree.nodes, tree.units.size());
    double endless = ENDLESS * program.scales.total;
    box.set(SPAN * tree.size + V, tree.heldV[tree.size], tree.heldV[tree.size]);
    for (int k = 0; k < tree.size; k++) {
      int at = SPAN * k;
      band(box, at + V, part.firstNode + k);
      // z²·l = u + v − 2·√(u·v)·cos(angle), and no link is run at more than a right angle.
      double across = box.high[at + V] + box.high[SPAN * tree.parent[k] + V];
      double z2 = tree.r[k] * tree.r[k] + tree.x[k] * tree.x[k];
      box.set(at + L, 0, Math.min(endless * endless, across / z2));
      box.set(at + P, -endless, endless);
      box.set(at + Q, -endless, endless);
      box.set(at + A, -endless, endless);
      box.set(at + B, -endless, endless);
    }
    for (int u = 0; u < tree.units.size(); u++) {
      ConeProgram.Unit unit = tree.units.get(u);
      int at = box.unitAt(u);
      box.set(at, unit.pMin(), unit.pMax());
      if (unit.site() >= 0) {
        double reach = unit.tangent() * unit.pMax();
        box.set(at + 1, Math.max(-reach, unit.qMin()), Math.min(reach, unit.qMax()));
      } else {
        box.set(at + 1, -endless, endless);
        reactiveRange(box, at + 1, part.firstNode + unit.node());
      }
    }
    return box;
  }

  /** A subtree below a source, with these limits in place of the study's exact ones. */
  Subtree widened(Subtree part) {
    TreeProgram tree = part.tree;
    Box box = box(part);
    double[] lowV = new double[tree.size];
    double[] highV = new double[tree.size];
    Arrays.setAll(lowV, k -> Math.min(tree.lowV[k], box.low[SPAN * k + V]));
    Arrays.setAll(highV, k -> Math.max(tree.highV[k], box.high[SPAN * k + V]));
    List<LinearLimit> rows = new ArrayList<>(tree.rows);
    for (int i = 0; i < rows.size(); i++) {
      if (Double.isFinite(part.rowTolerance[i])) {
        rows.set(i, widened(rows.get(i), part.rowTolerance[i]));
      }
    }
    return part.withLimits(rows, lowV, highV);
  }

  static LinearLimit widened(LinearLimit row, double tolerance) {
    return new LinearLimit(
        row.node(), row.onV(), row.onL(), row.onP(), row.onQ(), row.most() + tolerance);
  }

  private void band(Box box, int at, int node) {
    double lowPu = Math.max(0, net.vminPu[node] - VOLTAGE_TOLERANCE_PU);
    double low = net.referred(node, lowPu);
    double high = net.referred(node, net.vmaxPu[node] + VOLTAGE_TOLERANCE_PU);
    // The program's own box stands in for a band that is open, or wider than any operating point.
    box.set(
        at,
        program.lowV[node] > net.lowestV(node) && net.heldV[node] == 0 ? program.lowV[node] : low,
        program.highV[node] < net.highestV(node) && net.heldV[node] == 0
            ? program.highV[node]
            : high);
    if (net.heldV[node] != 0) {
      box.narrow(at, net.heldV[node], net.heldV[node]);
    }
  }

  private void reactiveRange(Box box, int at, int node) {
    for (SupplyLimit end : net.supplyLimits) {
      if (end.node() == node) {
        double pu = (end.limit() + end.sign() * end.tolerance()) / net.baseMva;
        box.narrow(at, end.sign() < 0 ? pu : box.low[at], end.sign() > 0 ? pu : box.high[at]);
      }
    }
  }
}
