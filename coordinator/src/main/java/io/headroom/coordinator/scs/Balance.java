package io.headroom.coordinator.scs;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.scs.Iterate;
import io.headroom.scs.Problem;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The scaling under which SCS sees the program, and the iterate that it follows.
 *
 * <p>SCS is ADMM with one penalty for all cones, and a cone converges fastest where that penalty is
 * the ratio of its duals to its slacks. On a feeder these ratios span many orders of magnitude, and
 * no equilibration of the matrix can know which limits bind. So each cone's rows are multiplied by
 * the root of its own ratio, first as expected and then as seen in the iterates. A relaxation that
 * is not tight also invents currents thousands of times the real ones, so each branch's unit of
 * current follows the iterates too.
 */
final class Balance {
  /** A dual or a slack below this share of its typical size counts as that. */
  private static final double DUAL_FLOOR = 3e-5;

  private static final double SLACK_FLOOR = 3e-3;
  private static final double STIFFEST = 1e4;
  private static final double LEAST_CURRENT = 0.1;

  private final ConeProgram program;
  private final BranchCone cone;
  private final double[] current;

  /** Each block's penalty, as a multiple of its worth. */
  private final double[] penalty;

  /** One factor on all penalties. */
  private final double[] stiffness = {1};

  private final double[] rowFactor;

  // The iterate, in the formulation's terms.
  private final double[] z;
  private final double[] y;
  private final double[] s;

  private ScaledProgram form;

  Balance(ConeProgram program, BranchCone cone) {
    this.program = program;
    this.cone = cone;
    current = program.scales.flow.clone();
    form = new ScaledProgram(program, cone, current);
    penalty = new double[form.blocks.size()];
    Arrays.fill(penalty, 1);
    z = new double[form.size.length];
    y = new double[form.b.length];
    s = new double[y.length];
    rowFactor = new double[y.length];
    scaleRows();
  }

  Problem problem(Objective objective) {
    double[] b = new double[y.length];
    Arrays.setAll(b, i -> form.b[i] * rowFactor[i]);
    return new Problem(
        form.quadratic(objective),
        form.linear(objective),
        form.a.scaleRows(rowFactor),
        b,
        form.cones);
  }

  /** Takes a point of the cone program as the iterate. */
  void startAt(double[] x) {
    Arrays.setAll(z, j -> (x[j] - form.origin[j]) / form.size[j]);
    double[] az = form.a.times(z);
    Arrays.setAll(s, i -> i < form.cones.zero() ? 0 : form.b[i] - az[i]);
  }

  /** Writes the iterate as a point of the cone program. */
  void point(double[] x) {
    Arrays.setAll(x, j -> form.origin[j] + form.size[j] * z[j]);
  }

  /** The iterate as SCS sees it. */
  Iterate start() {
    Iterate start = new Iterate(z, new double[y.length], new double[s.length]);
    Arrays.setAll(start.y(), i -> y[i] / rowFactor[i]);
    Arrays.setAll(start.s(), i -> s[i] * rowFactor[i]);
    return start;
  }

  /** Takes an iterate from SCS. */
  void moveTo(Iterate end) {
    System.arraycopy(end.x(), 0, z, 0, z.length);
    Arrays.setAll(y, i -> end.y()[i] * rowFactor[i]);
    Arrays.setAll(s, i -> end.s()[i] / rowFactor[i]);
  }

  /**
   * Fits the scaling to the iterate. Each penalty goes halfway, in the logarithm.
   *
   * @param imbalance SCS's primal residual over its dual residual
   */
  void adapt(double imbalance) {
    followCurrents();
    // Where two limits nearly coincide, the dual creeps from one to the other at a speed that is
    // the penalty times the primal residual.
    if (imbalance > 10) {
      stiffness[0] = Math.min(STIFFEST, stiffness[0] * 4);
    } else if (imbalance < 1) {
      stiffness[0] = Math.max(1, stiffness[0] / 4);
    }
    for (int i = form.cones.zero(); i < penalty.length; i++) {
      ConicRows.Block block = form.blocks.get(i);
      double dual = norm(y, block) / block.worth() + DUAL_FLOOR;
      penalty[i] = Math.sqrt(penalty[i] * dual / (norm(s, block) + SLACK_FLOOR));
    }
    scaleRows();
  }

  double[] snapshot() {
    return state().stream().flatMapToDouble(Arrays::stream).toArray();
  }

  void restore(double[] snapshot) {
    DoubleBuffer numbers = DoubleBuffer.wrap(snapshot);
    state().forEach(numbers::get);
    form = new ScaledProgram(program, cone, current);
    scaleRows();
  }

  private void followCurrents() {
    for (int k = 0; k < current.length; k++) {
      double seen = current[k] * Math.sqrt(Math.max(0, z[WIDTH * k + L]));
      double least = Math.max(current[k] / 2, LEAST_CURRENT * program.scales.flow[k]);
      double ratio = Math.max(seen, least) / current[k];
      int first = form.blocks.get(penalty.length - current.length + k).start();
      cone.restate(s, first, ratio);
      cone.restate(y, first, 1 / ratio);
      z[WIDTH * k + L] /= ratio * ratio;
      current[k] *= ratio;
    }
    form = new ScaledProgram(program, cone, current);
  }

  private void scaleRows() {
    for (int i = 0; i < penalty.length; i++) {
      ConicRows.Block block = form.blocks.get(i);
      double factor = Math.sqrt(stiffness[0] * penalty[i] * block.worth());
      Arrays.fill(rowFactor, block.start(), block.start() + block.length(), factor);
    }
  }

  private List<double[]> state() {
    return List.of(z, y, s, current, penalty, stiffness);
  }

  private static double norm(double[] rows, ConicRows.Block block) {
    double sum = 0;
    for (int i = block.start(); i < block.start() + block.length(); i++) {
      sum += rows[i] * rows[i];
    }
    return Math.sqrt(sum);
  }
}
