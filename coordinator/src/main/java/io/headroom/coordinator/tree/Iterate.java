package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** A primal-dual point, and how far it is from the optimality conditions. */
final class Iterate {
  final TreeProgram program;
  final Inequalities layout;
  final Slacks slacks;
  final double[] x;

  /** λP and λQ of each node, the sources included. */
  final double[] price;

  /** ν of each node, as of the last evaluation. */
  final double[] dropPrice;

  /** The gradient of the Lagrangian. */
  final double[] gradient;

  /** The residuals of each node's P balance, Q balance and voltage drop. */
  final double[] mismatch;

  /** Each unit's node, and 1 or 0 for whether its p and its q can move. */
  final int[] unitNode;

  final double[] unitMoves;

  /** The largest residuals, each relative to its own scale. */
  double primalError;

  double dualError;

  private final TreeProgram net;

  /** For each node, the P and Q that reach it and its children's ν. */
  private final double[] inflow;

  Iterate(TreeProgram program, Inequalities layout) {
    this.program = program;
    net = program;
    this.layout = layout;
    slacks = new Slacks(layout, program.scales.total);
    x = new double[program.variables()];
    price = new double[2 * net.nodes];
    dropPrice = new double[net.size];
    gradient = new double[x.length];
    mismatch = new double[3 * net.size];
    inflow = new double[3 * net.nodes];
    unitNode = new int[program.units.size()];
    unitMoves = new double[2 * unitNode.length];
    for (int u = 0; u < unitNode.length; u++) {
      ConeProgram.Unit unit = program.units.get(u);
      unitNode[u] = unit.node();
      unitMoves[2 * u] = unit.movesP() ? 1 : 0;
      unitMoves[2 * u + 1] = unit.movesQ() ? 1 : 0;
    }
  }

  /** Takes these variables, but for the p and q that cannot move. */
  void setVariables(double[] variables) {
    System.arraycopy(variables, 0, x, 0, x.length);
    for (int u = 0; u < unitNode.length; u++) {
      int at = program.unitAt(u);
      x[at] = unitMoves[2 * u] > 0 ? x[at] : program.units.get(u).pMin();
      x[at + 1] *= unitMoves[2 * u + 1];
    }
  }

  /** The variables, prices, slacks and multipliers, from which all else follows. */
  double[] snapshot() {
    return DoubleBuffer.allocate(snapshotLength())
        .put(x)
        .put(price)
        .put(slacks.s)
        .put(slacks.z)
        .array();
  }

  int snapshotLength() {
    return x.length + price.length + 2 * layout.count;
  }

  void restore(double[] snapshot) {
    DoubleBuffer.wrap(snapshot).get(x).get(price).get(slacks.s).get(slacks.z);
  }

  /** Computes the residuals. Where the cones are equalities, it also derives their y. */
  void evaluate(Objective objective) {
    objective.gradient(x, gradient);
    layout.addTransposed(slacks.z, gradient);
    Arrays.fill(inflow, 0);
    primalError = 0;
    dualError = 0;
    evaluateInequalities();
    evaluateUnits();
    for (int k = net.size - 1; k >= 0; k--) {
      evaluateNode(k);
    }
  }

  private void evaluateInequalities() {
    double[] residual = slacks.residual;
    layout.multiply(x, residual);
    double worst = 0;
    for (int i = layout.size; i < layout.count; i++) {
      residual[i] += slacks.s[i] - slacks.softness[i] * slacks.z[i] - layout.bound[i];
    }
    for (int i = layout.size; i < layout.rangeAt; i++) {
      worst = larger(worst, Math.abs(residual[i]));
    }
    for (int i = layout.rangeAt; i < layout.count; i++) {
      worst =
          larger(
              worst,
              Math.abs(residual[i])
                  / program.scales.flow[unitNode[layout.rangeUnit[i - layout.rangeAt]]]);
    }
    primalError = worst;
  }

  private void evaluateUnits() {
    for (int u = 0; u < unitNode.length; u++) {
      int at = program.unitAt(u);
      int k = unitNode[u];
      for (int j = 0; j < 2; j++) {
        inflow[3 * k + j] += x[at + j];
        gradient[at + j] = unitMoves[2 * u + j] * (gradient[at + j] - price[2 * k + j]);
        dualError = larger(dualError, Math.abs(gradient[at + j]));
      }
    }
  }

  private void evaluateNode(int k) {
    int at = WIDTH * k;
    int up = net.parent[k];
    double v = x[at + V];
    double l = x[at + L];
    double p = x[at + P];
    double q = x[at + Q];
    double r = net.r[k];
    double reactance = net.x[k];
    double z2 = r * r + reactance * reactance;
    double perV = 1 / v;
    double current = (p * p + q * q) * perV;
    double above = up < net.size ? x[WIDTH * up + V] : net.heldV[up];

    double balanceP = p + net.g[k] * v + net.demandP[k] - inflow[3 * k];
    double balanceQ = q - net.b[k] * v + net.demandQ[k] - inflow[3 * k + 1];
    double drop = v - 2 * (r * p + reactance * q) + z2 * l - above;
    // A slack takes the true distance from its cone, unless that would bring it much nearer to 0.
    if (!slacks.exact() && l - current > 0.5 * slacks.s[k]) {
      slacks.s[k] = l - current;
    }
    double cone = current - l + (slacks.exact() ? 0 : slacks.s[k]);
    mismatch[3 * k] = balanceP;
    mismatch[3 * k + 1] = balanceQ;
    mismatch[3 * k + 2] = drop;
    slacks.residual[k] = cone;

    double onV =
        gradient[at + V]
            + net.g[k] * price[2 * k]
            - net.b[k] * price[2 * k + 1]
            - inflow[3 * k + 2];
    double onL = gradient[at + L] + r * price[2 * up] + reactance * price[2 * up + 1];
    if (slacks.exact()) {
      slacks.z[k] = (onL - z2 * onV) / (1 - z2 * current * perV);
    }
    double y = slacks.z[k];
    double nu = y * current * perV - onV;
    onL += z2 * nu - y;
    double onP = gradient[at + P] + 2 * (y * p * perV - r * nu) + price[2 * k] - price[2 * up];
    double onQ =
        gradient[at + Q]
            + 2 * (y * q * perV - reactance * nu)
            + price[2 * k + 1]
            - price[2 * up + 1];
    gradient[at + V] = 0;
    gradient[at + L] = onL;
    gradient[at + P] = onP;
    gradient[at + Q] = onQ;

    inflow[3 * up] += p - r * l;
    inflow[3 * up + 1] += q - reactance * l;
    inflow[3 * up + 2] += nu;
    dropPrice[k] = nu;

    double flow = program.scales.flow[k];
    double typical = flow + Math.abs(p) + Math.abs(q);
    double perSquare = 1 / (typical * typical + Math.abs(l));
    double primal =
        ((Math.abs(balanceP) + Math.abs(balanceQ)) * typical
                    + (slacks.exact() ? Math.abs(cone) : larger(0, current - l)))
                * perSquare
            + Math.abs(drop);
    primalError = larger(primalError, primal);
    dualError = larger(dualError, Math.abs(onP) + Math.abs(onQ) + Math.abs(onL) * flow);
  }

  /** Faster than Math.max. A NaN is lost here, but shows in the gap. */
  private static double larger(double a, double b) {
    return b > a ? b : a;
  }
}
