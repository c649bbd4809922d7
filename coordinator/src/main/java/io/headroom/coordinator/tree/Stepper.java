package io.headroom.coordinator.tree;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.formulation.Deadline;
import java.util.Optional;

/**
 * The interior-point method for a caller that reads the multipliers between steps, and decides for
 * itself when to stop. They belong to the Lagrangian
 *
 * <pre>
 * objective + Σ λP·(P + g·v + demandP − p − Σ_children (P − r·l))
 *           + Σ λQ·(Q − b·v + demandQ − q − Σ_children (Q − x·l))
 *           + Σ ν·(v − 2(r·P + x·Q) + (r² + x²)·l − v_parent)
 *           + Σ y·((P² + Q²)/v − l) + Σ z·(a row's left side − its right side) + …
 * </pre>
 */
public final class Stepper {
  /**
   * The shape of the barrier. A row's slack is typically 1.
   *
   * @param coneWeight ω of each cone
   * @param coneSlack the typical slack of each cone
   * @param rowWeight ω of each row
   * @param bandWeight ω of both bounds on each v
   */
  public record Barrier(
      double[] coneWeight, double[] coneSlack, double[] rowWeight, double[] bandWeight) {}

  private final InteriorPoint method;
  private final PrimalDual iterate;
  private final Objective objective;

  private Stepper(TreeProgram program, Inequalities layout, Objective objective) {
    method = new InteriorPoint(program, layout);
    iterate = method.iterate;
    this.objective = objective;
  }

  /** Starts at x, with the cones as inequalities. */
  public static Stepper convex(
      TreeProgram program, Objective objective, Barrier barrier, double[] x) {
    Inequalities layout = new Inequalities(program, false);
    int size = program.size;
    System.arraycopy(barrier.coneWeight, 0, layout.weight, 0, size);
    System.arraycopy(barrier.coneSlack, 0, layout.scale, 0, size);
    System.arraycopy(barrier.bandWeight, 0, layout.weight, layout.lowAt, size);
    System.arraycopy(barrier.bandWeight, 0, layout.weight, layout.highAt, size);
    System.arraycopy(barrier.rowWeight, 0, layout.weight, layout.rowAt, program.rows.size());
    Stepper stepper = new Stepper(program, layout, objective);
    stepper.method.start(x);
    stepper.iterate.evaluate(objective);
    return stepper;
  }

  /** Starts at x, with the cones as equalities. The smaller μ is, the nearer the steps stay. */
  public static Stepper exact(TreeProgram program, Objective objective, double mu, double[] x) {
    Stepper stepper = new Stepper(program, new Inequalities(program, false), objective);
    PrimalDual iterate = stepper.iterate;
    iterate.slacks.setExact(true);
    iterate.setVariables(x);
    iterate.slacks.widen(iterate.sweeps.whole, iterate.x);
    iterate.slacks.recentre(mu);
    iterate.evaluate(objective);
    return stepper;
  }

  /** One Newton step, toward a gap of no less than this. False where the numbers broke down. */
  public boolean step(double leastGap) {
    method.step(objective, leastGap);
    iterate.evaluate(objective);
    return Double.isFinite(gap() + iterate.x[0]);
  }

  /** Steps until the gap, relative to the program's size, and the residuals meet the accuracy. */
  public boolean converge(double accuracy, int mostSteps, Deadline deadline) {
    return method.converge(objective, accuracy, mostSteps, deadline);
  }

  /** Converges on a study's own program. */
  Optional<LocalOptimum> optimum(ConeProgram program) {
    return converge(1e-6, 40, Deadline.NEVER)
        ? Optional.of(new LocalOptimum(program, iterate, method.steps()))
        : Optional.empty();
  }

  /** Σ s·z */
  public double gap() {
    return iterate.gap;
  }

  /** The variables, which the next step overwrites. */
  public double[] x() {
    return iterate.x;
  }

  /** λP and λQ of each node in turn, 0 at a source. The next step overwrites them. */
  public double[] balancePrices() {
    return iterate.price;
  }

  /** ν of each node. The next step overwrites them. */
  public double[] dropPrices() {
    return iterate.dropPrice;
  }

  /** z */
  public double rowPrice(int row) {
    return iterate.slacks.z[iterate.layout.rowAt + row];
  }
}
