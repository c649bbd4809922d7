package io.headroom.bench.ipopt;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The constraints of a {@link ConeProgram} with its cones as the exact equalities v·l = P² + Q².
 * Rows come in blocks: those equalities, the P balances, the Q balances, the voltage drops, then
 * the inequalities. Whatever limits one variable alone is a bound, which costs IPOPT less than a
 * row.
 */
final class Model {
  /** An entry of a linear row. */
  record Term(int row, int column, double value) {}

  /** The range of a row. */
  record Range(double low, double high) {}

  /** IPOPT's infinity. */
  private static final double NONE = 1e20;

  final int nodes;
  final double[] low;
  final double[] high;
  final List<Term> terms = new ArrayList<>();
  final List<Range> ranges = new ArrayList<>();

  private final Network net;

  Model(ConeProgram program) {
    net = program.network;
    nodes = net.size;
    low = new double[program.variables()];
    high = new double[program.variables()];
    Arrays.fill(low, -NONE);
    Arrays.fill(high, NONE);
    for (double[] sides : List.of(new double[nodes], net.demandP, net.demandQ)) {
      Arrays.stream(sides, 0, nodes).forEach(side -> ranges.add(new Range(side, side)));
    }
    for (int k = 0; k < nodes; k++) {
      low[WIDTH * k + V] = program.lowV[k];
      high[WIDTH * k + V] = program.highV[k];
      addBalances(k);
      addDrop(k);
    }
    program.rows.forEach(this::addLimit);
    for (int unit = 0; unit < program.units.size(); unit++) {
      addUnit(program.units.get(unit), program.unitAt(unit));
    }
  }

  /** No flow and no PV, with each node at the voltage of its source. */
  double[] flatStart() {
    double[] x = new double[low.length];
    for (int k = 0; k < nodes; k++) {
      int parent = net.parent[k];
      x[WIDTH * k + V] = parent < nodes ? x[WIDTH * parent + V] : net.heldV[parent];
    }
    return x;
  }

  private void addBalances(int k) {
    int at = WIDTH * k;
    add(nodes + k, at + P, -1);
    add(nodes + k, at + V, -net.g[k]);
    add(2 * nodes + k, at + Q, -1);
    add(2 * nodes + k, at + V, net.b[k]);
    int parent = net.parent[k];
    if (parent < nodes) {
      add(nodes + parent, at + P, 1);
      add(nodes + parent, at + L, -net.r[k]);
      add(2 * nodes + parent, at + Q, 1);
      add(2 * nodes + parent, at + L, -net.x[k]);
    }
  }

  private void addDrop(int k) {
    int at = WIDTH * k;
    int parent = net.parent[k];
    double held = parent < nodes ? 0 : net.heldV[parent];
    int row = newRow(held, held);
    add(row, at + V, 1);
    add(row, at + L, net.r[k] * net.r[k] + net.x[k] * net.x[k]);
    add(row, at + P, -2 * net.r[k]);
    add(row, at + Q, -2 * net.x[k]);
    if (parent < nodes) {
      add(row, WIDTH * parent + V, -1);
    }
  }

  private void addLimit(LinearLimit limit) {
    int at = WIDTH * limit.node();
    if (limit.onV() == 0 && limit.onP() == 0 && limit.onQ() == 0 && limit.onL() > 0) {
      high[at + L] = Math.min(high[at + L], limit.most() / limit.onL());
      return;
    }
    int row = newRow(-NONE, limit.most());
    add(row, at + V, limit.onV());
    add(row, at + L, limit.onL());
    add(row, at + P, limit.onP());
    add(row, at + Q, limit.onQ());
  }

  private void addUnit(ConeProgram.Unit unit, int at) {
    add(nodes + unit.node(), at, 1);
    add(2 * nodes + unit.node(), at + 1, 1);
    low[at] = unit.pMin();
    high[at] = unit.pMax();
    double span = unit.tangent() == 0 ? unit.qSpan() : NONE;
    low[at + 1] = Math.max(-span, unit.qMin());
    high[at + 1] = Math.min(span, unit.qMax());
    if (unit.tangent() == 0) {
      return;
    }
    for (int sign = -1; sign <= 1; sign += 2) {
      int row = newRow(-NONE, unit.qSpan());
      add(row, at, -unit.tangent());
      add(row, at + 1, sign);
    }
  }

  private int newRow(double least, double most) {
    ranges.add(new Range(least, most));
    return ranges.size() - 1;
  }

  private void add(int row, int column, double value) {
    if (value != 0) {
      terms.add(new Term(row, column, value));
    }
  }
}
