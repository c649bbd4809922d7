package io.headroom.bench.ipopt;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Pointer;
import io.headroom.bench.ipopt.Model.Term;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's values and exact derivatives, as IPOPT asks for them, with a clock on the time spent
 * here. The Jacobian lists one entry for each variable of a node's equality, then the linear terms.
 */
final class Callbacks {
  /** The lower triangle of the Hessian of v·l − P² − Q². */
  private static final int[] HESSIAN_ROWS = {L, P, Q};

  private static final int[] HESSIAN_COLUMNS = {V, P, Q};
  private static final double[] HESSIAN_VALUES = {1, -2, -2};
  private static final int TRUE = 1;
  private static final Library.HessianCallback EMPTY =
      (n, x, newX, factor, m, y, newY, count, i, j, out, user) -> TRUE;

  // JNA holds callbacks weakly, so these fields keep them alive.
  final Library.ObjectiveCallback objective;
  final Library.ObjectiveCallback gradient;
  final Library.RowsCallback rows;
  final Library.JacobianCallback jacobian;
  final Library.HessianCallback hessian;

  private final Model model;
  private final double[] cost;
  private final double[] slopes;
  private long nanos;
  private int calls;

  Callbacks(Model model, double[] cost) {
    this.model = model;
    this.cost = cost;
    slopes = new double[WIDTH * model.nodes + model.terms.size()];
    for (int i = 0; i < model.terms.size(); i++) {
      slopes[WIDTH * model.nodes + i] = model.terms.get(i).value();
    }
    objective = (n, x, newX, out, user) -> timed(() -> out.setDouble(0, cost(x)));
    gradient = (n, x, newX, out, user) -> timed(() -> write(out, cost));
    rows = (n, x, newX, m, out, user) -> timed(() -> write(out, rows(x)));
    jacobian = (n, x, newX, m, count, i, j, out, user) -> timed(() -> answerJacobian(x, i, j, out));
    hessian =
        (n, x, newX, factor, m, y, newY, count, i, j, out, user) ->
            timed(() -> answerHessian(y, i, j, out));
  }

  int jacobianEntries() {
    return slopes.length;
  }

  int hessianEntries() {
    return HESSIAN_VALUES.length * model.nodes;
  }

  /** The time spent in callbacks so far, with this much for each crossing from C and back. */
  double seconds(double crossingSeconds) {
    return nanos / 1e9 + calls * crossingSeconds;
  }

  /**
   * Times an empty callback of the widest kind through its C pointer. That includes the call out of
   * Java, which IPOPT does not pay, so the error is in IPOPT's favour.
   */
  static double crossingSeconds() {
    Function function = Function.getFunction(CallbackReference.getFunctionPointer(EMPTY));
    Pointer any = Pointer.createConstant(8);
    Object[] arguments = {1, any, (byte) 1, 1.0, 1, any, (byte) 1, 1, any, any, any, any};
    int count = 2000;
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      function.invokeInt(arguments);
    }
    return (System.nanoTime() - start) / 1e9 / count;
  }

  private int timed(Runnable work) {
    long start = System.nanoTime();
    work.run();
    nanos += System.nanoTime() - start;
    calls++;
    return TRUE;
  }

  private double cost(Pointer point) {
    double[] x = point.getDoubleArray(0, cost.length);
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += cost[j] * x[j];
    }
    return sum;
  }

  private double[] rows(Pointer point) {
    double[] x = point.getDoubleArray(0, cost.length);
    double[] values = new double[model.ranges.size()];
    for (int k = 0; k < model.nodes; k++) {
      int at = WIDTH * k;
      values[k] = x[at + V] * x[at + L] - x[at + P] * x[at + P] - x[at + Q] * x[at + Q];
    }
    for (Term term : model.terms) {
      values[term.row()] += term.value() * x[term.column()];
    }
    return values;
  }

  private void answerJacobian(Pointer point, Pointer i, Pointer j, @Nullable Pointer out) {
    int curved = WIDTH * model.nodes;
    if (out == null) {
      IntStream own = IntStream.range(0, curved).map(entry -> entry / WIDTH);
      write(i, IntStream.concat(own, model.terms.stream().mapToInt(Term::row)));
      write(
          j,
          IntStream.concat(
              IntStream.range(0, curved), model.terms.stream().mapToInt(Term::column)));
      return;
    }
    double[] x = point.getDoubleArray(0, curved);
    for (int at = 0; at < curved; at += WIDTH) {
      slopes[at + V] = x[at + L];
      slopes[at + L] = x[at + V];
      slopes[at + P] = -2 * x[at + P];
      slopes[at + Q] = -2 * x[at + Q];
    }
    write(out, slopes);
  }

  private void answerHessian(Pointer multipliers, Pointer i, Pointer j, @Nullable Pointer out) {
    if (out == null) {
      write(i, atEveryNode(HESSIAN_ROWS));
      write(j, atEveryNode(HESSIAN_COLUMNS));
      return;
    }
    double[] y = multipliers.getDoubleArray(0, model.nodes);
    double[] values = new double[hessianEntries()];
    int each = HESSIAN_VALUES.length;
    Arrays.setAll(values, entry -> y[entry / each] * HESSIAN_VALUES[entry % each]);
    write(out, values);
  }

  private IntStream atEveryNode(int[] variables) {
    return IntStream.range(0, model.nodes)
        .flatMap(k -> Arrays.stream(variables).map(variable -> WIDTH * k + variable));
  }

  private static void write(Pointer out, double[] values) {
    out.write(0, values, 0, values.length);
  }

  private static void write(Pointer out, IntStream indices) {
    int[] values = indices.toArray();
    out.write(0, values, 0, values.length);
  }
}
