package io.headroom.coordinator.scs;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.Scales;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import io.headroom.scs.Cones;
import io.headroom.scs.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * A cone program in SCS's form Az + s = b, free of units: the variables are x = origin + size·z,
 * and z, the slacks and the objective are all of size 1.
 */
final class ScaledProgram {
  /** The change in v that counts as large: about half of a usual band. */
  private static final double VOLTAGE = 0.1;

  final double[] origin;
  final double[] size;
  final SparseMatrix a;
  final double[] b;
  final Cones cones;
  final List<ConicRows.Block> blocks;

  private final ConeProgram program;
  private final Network network;
  private final Scales scales;
  private final double objectiveSize;

  /** The program, with each branch's l and cone measured in the given current. */
  ScaledProgram(ConeProgram program, BranchCone cone, double[] current) {
    this.program = program;
    network = program.network;
    scales = program.scales;
    objectiveSize = scales.total;
    origin = new double[program.variables()];
    size = new double[program.variables()];
    measureVariables(current);
    ConicRows rows = new ConicRows(origin, size);
    equations(rows);
    fixedUnits(rows);
    int zero = rows.count();
    limits(rows);
    ranges(rows);
    cones = cone.after(zero, rows.count() - zero, network.size);
    for (int k = 0; k < network.size; k++) {
      double loss = scales.impedance[k] * current[k] * current[k];
      cone.add(rows, WIDTH * k, current[k], loss / objectiveSize);
    }
    a = rows.a();
    b = rows.b();
    blocks = rows.blocks();
  }

  /** The upper triangle of the objective's quadratic term, in z. */
  SparseMatrix quadratic(Objective objective) {
    SparseMatrix.Builder p = new SparseMatrix.Builder();
    for (int j = 0; j < size.length; j++) {
      p.add(j, j, objective.weight()[j] * size[j] * size[j] / objectiveSize);
    }
    for (int pair = 0, at = 0; pair < objective.coupling().length; at += WIDTH) {
      for (int i = at; i < at + WIDTH; i++) {
        for (int j = i + 1; j < at + WIDTH; j++) {
          p.add(i, j, objective.coupling()[pair++] * size[i] * size[j] / objectiveSize);
        }
      }
    }
    return p.build(size.length, size.length);
  }

  /** The objective's linear term, in z. */
  double[] linear(Objective objective) {
    double[] c = new double[size.length];
    objective.gradient(origin, c);
    Arrays.setAll(c, j -> c[j] * size[j] / objectiveSize);
    return c;
  }

  private void measureVariables(double[] current) {
    for (int k = 0; k < network.size; k++) {
      int parent = network.parent[k];
      origin[WIDTH * k + V] =
          parent < network.size ? origin[WIDTH * parent + V] : network.heldV[parent];
      size[WIDTH * k + V] = VOLTAGE;
      size[WIDTH * k + L] = current[k] * current[k];
      size[WIDTH * k + P] = scales.flow[k];
      size[WIDTH * k + Q] = scales.flow[k];
    }
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      double flow = scales.flow[unit.node()];
      size[program.unitAt(u)] = unit.pMax() > 0 ? Math.min(unit.pMax(), flow) : flow;
      size[program.unitAt(u) + 1] = size[program.unitAt(u)];
    }
  }

  /** Rows 3k, 3k + 1 and 3k + 2 are node k's two balances and its voltage drop. */
  private void equations(ConicRows rows) {
    for (int k = 0; k < network.size; k++) {
      int at = WIDTH * k;
      int parent = network.parent[k];
      double r = network.r[k];
      double x = network.x[k];
      double own = 1 / scales.flow[k];
      double worth = share(k);
      int active = rows.open(1, worth);
      rows.term(active, at + P, own).term(active, at + V, own * network.g[k]);
      rows.constant(active, own * network.demandP[k]);
      int reactive = rows.open(1, worth);
      rows.term(reactive, at + Q, own).term(reactive, at + V, -own * network.b[k]);
      rows.constant(reactive, own * network.demandQ[k]);
      int drop = rows.open(1, worth);
      rows.term(drop, at + V, 1 / VOLTAGE).term(drop, at + L, (r * r + x * x) / VOLTAGE);
      rows.term(drop, at + P, -2 * r / VOLTAGE).term(drop, at + Q, -2 * x / VOLTAGE);
      if (parent < network.size) {
        double up = 1 / scales.flow[parent];
        rows.term(drop, WIDTH * parent + V, -1 / VOLTAGE);
        rows.term(3 * parent, at + P, -up).term(3 * parent, at + L, up * r);
        rows.term(3 * parent + 1, at + Q, -up).term(3 * parent + 1, at + L, up * x);
      } else {
        rows.constant(drop, -network.heldV[parent] / VOLTAGE);
      }
    }
    for (int u = 0; u < program.units.size(); u++) {
      int node = program.units.get(u).node();
      rows.term(3 * node, program.unitAt(u), -1 / scales.flow[node]);
      rows.term(3 * node + 1, program.unitAt(u) + 1, -1 / scales.flow[node]);
    }
  }

  private void fixedUnits(ConicRows rows) {
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      if (!unit.movesP()) {
        bound(rows, program.unitAt(u), 1, unit.pMin());
      }
      if (!unit.movesQ()) {
        bound(rows, program.unitAt(u) + 1, 1, 0);
      }
    }
  }

  private void limits(ConicRows rows) {
    for (int k = 0; k < network.size; k++) {
      int low = rows.open(1, share(k));
      rows.term(low, WIDTH * k + V, 1 / VOLTAGE).constant(low, -program.lowV[k] / VOLTAGE);
      int high = rows.open(1, share(k));
      rows.term(high, WIDTH * k + V, -1 / VOLTAGE).constant(high, program.highV[k] / VOLTAGE);
    }
    for (LinearLimit limit : program.rows) {
      int at = WIDTH * limit.node();
      int row = rows.open(1, share(limit.node()));
      rows.constant(row, limit.most())
          .term(row, at + V, -limit.onV())
          .term(row, at + L, -limit.onL());
      rows.term(row, at + P, -limit.onP()).term(row, at + Q, -limit.onQ());
    }
  }

  private void ranges(ConicRows rows) {
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      int p = program.unitAt(u);
      if (unit.movesP()) {
        bound(rows, p, 1, unit.pMin());
        bound(rows, p, -1, unit.pMax());
      }
      for (int sign = -1; sign <= 1 && unit.movesQ(); sign += 2) {
        double reach = sign > 0 ? -unit.qMin() : unit.qMax();
        int row =
            bound(rows, p + 1, sign, -sign * (unit.site() < 0 ? Math.min(unit.qSpan(), reach) : 0));
        rows.term(row, p, unit.tangent() / size[p]);
        if (unit.site() >= 0 && reach < unit.tangent() * unit.pMax()) {
          bound(rows, p + 1, sign, -sign * reach);
        }
      }
    }
  }

  /** The row sign·(x − value) of a unit's variable. */
  private int bound(ConicRows rows, int variable, int sign, double value) {
    int row = rows.open(1, size[variable] / objectiveSize);
    rows.term(row, variable, sign / size[variable]).constant(row, -sign * value / size[variable]);
    return row;
  }

  private double share(int node) {
    return scales.flow[node] / objectiveSize;
  }
}
