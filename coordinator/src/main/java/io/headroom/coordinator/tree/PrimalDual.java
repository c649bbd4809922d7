package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.tree.Sweeps.Part;
import io.headroom.coordinator.tree.Sweeps.Span;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A primal-dual point, and how far it is from the optimality conditions. */
final class PrimalDual {
  final TreeProgram program;
  final Inequalities layout;
  final Slacks slacks;
  final Sweeps sweeps;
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

  /** Σ s·z, the duality gap of a feasible point, as of the last evaluation. */
  double gap;

  /** The largest residuals, each relative to its own scale. */
  double primalError;

  double dualError;

  private final TreeProgram net;

  /**
   * For each node, the P and Q that reach it and its children's ν. Between evaluations it is free.
   */
  final double[] inflow;

  private final BiConsumer<Part, Tally> evaluating = this::evaluatePart;
  private @Nullable Objective evaluated;

  PrimalDual(TreeProgram program, Inequalities layout, Sweeps sweeps) {
    this.sweeps = sweeps;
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
    evaluated = objective;
    Tally all = sweeps.up(evaluating);
    gap = all.gap;
    primalError = all.primalError;
    dualError = all.dualError;
  }

  /** Goes these shares of the way along a step of the variables and of the multipliers. */
  void move(Part part, double[] dx, double[] dPrice, double primal, double dual) {
    Span nodes = part.nodes();
    add(x, primal, dx, WIDTH * nodes.from(), WIDTH * nodes.to());
    add(x, primal, dx, program.unitAt(part.units().from()), program.unitAt(part.units().to()));
    add(price, dual, dPrice, 2 * nodes.from(), 2 * nodes.to());
    slacks.move(part, primal, dual);
  }

  private static void add(double[] values, double share, double[] change, int from, int to) {
    for (int j = from; j < to; j++) {
      values[j] += share * change[j];
    }
  }

  private void evaluatePart(Part part, Tally tally) {
    Objective objective = Objects.requireNonNull(evaluated);
    Span nodes = part.nodes();
    objective.gradient(x, gradient, WIDTH * nodes.from(), WIDTH * nodes.to());
    objective.gradient(
        x, gradient, program.unitAt(part.units().from()), program.unitAt(part.units().to()));
    layout.addTransposed(part, slacks.z, gradient);
    Arrays.fill(inflow, 3 * nodes.from(), 3 * nodes.to(), 0);
    evaluateInequalities(part, tally);
    evaluateUnits(part, tally);
    int[] order = part.order();
    for (int i = order.length - 1; i >= 0; i--) {
      evaluateNode(order[i], tally);
    }
  }

  private void evaluateInequalities(Part part, Tally tally) {
    slacks.evaluate(part, x);
    double worst = 0;
    double products = 0;
    for (Span span : part.linear()) {
      for (int i = span.from(), end = span.to(); i < end; i++) {
        double size = Math.abs(slacks.residual[i]);
        if (i >= layout.rangeAt) {
          size /= program.scales.flow[unitNode[layout.rangeUnit[i - layout.rangeAt]]];
        }
        worst = size > worst ? size : worst;
        products += slacks.s[i] * slacks.z[i];
      }
    }
    tally.errors(worst, 0);
    tally.gap += products;
  }

  private void evaluateUnits(Part part, Tally tally) {
    for (int u = part.units().from(), end = part.units().to(); u < end; u++) {
      int at = program.unitAt(u);
      int k = unitNode[u];
      for (int j = 0; j < 2; j++) {
        inflow[3 * k + j] += x[at + j];
        gradient[at + j] = unitMoves[2 * u + j] * (gradient[at + j] - price[2 * k + j]);
        tally.errors(0, Math.abs(gradient[at + j]));
      }
    }
  }

  private void evaluateNode(int k, Tally tally) {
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
    double slack = slacks.exact() ? 0 : slacks.s[k];
    double cone = current - l + slack;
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
    tally.gap += slack * y;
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
                    + (slacks.exact() || current > l ? Math.abs(current - l) : 0))
                * perSquare
            + Math.abs(drop);
    tally.errors(primal, Math.abs(onP) + Math.abs(onQ) + Math.abs(onL) * flow);
  }
}
