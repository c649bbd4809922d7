package io.headroom.coordinator.tree;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Deadline;
import java.util.List;
import java.util.Optional;

/** The embedded solver of the upper level. */
public final class TreeSolver implements UpperLevel {
  private static final int MOST_WARM_STEPS = 30;
  private static final int MOST_COLD_STEPS = 120;

  /** A warm start lifts the gap to this multiple of the accuracy, to leave room to move. */
  private static final double WARM_GAP = 10;

  private static final double NEAR_GAP = 1e-5;

  private final ConeProgram program;
  private final InteriorPoint method;
  private final PrimalDual iterate;
  private final Deadline deadline;
  private boolean warm;

  private TreeSolver(ConeProgram program, boolean slackCones, Deadline deadline) {
    method = new InteriorPoint(program.tree, new Inequalities(program.tree, slackCones));
    this.program = program;
    this.deadline = deadline;
    iterate = method.iterate;
  }

  /**
   * A solver for the rounds of ADMM, whose penalties keep the point near the cones' surfaces. It
   * ends the round that it has begun, so that a checkpoint can hold it.
   */
  public static TreeSolver forRounds(ConeProgram program) {
    return new TreeSolver(program, false, Deadline.NEVER);
  }

  /** A solver for the plain relaxation, whose optimum may lie deep inside the cones. */
  public static TreeSolver forRelaxation(ConeProgram program, Deadline deadline) {
    return new TreeSolver(program, true, deadline);
  }

  /** The optimum of the study that x, a power flow, is all but at. It takes few steps. */
  public static Optional<LocalOptimum> optimumNear(ConeProgram program, double[] x) {
    return Stepper.exact(program.tree, program.objective(), NEAR_GAP, x).optimum(program);
  }

  /** An infeasible program fails here; {@link ViolationSearch} tells that from other failures. */
  @Override
  public Verdict solve(Objective objective, double accuracy, double[] x) {
    if (warm) {
      iterate.slacks.recentre(Math.min(1, WARM_GAP * accuracy));
      warm = method.converge(objective, accuracy, MOST_WARM_STEPS, deadline);
    }
    if (!warm) {
      method.start(x);
      warm = method.converge(objective, accuracy, MOST_COLD_STEPS, deadline);
    }
    if (!warm) {
      return Verdict.FAILED;
    }
    System.arraycopy(iterate.x, 0, x, 0, x.length);
    return Verdict.SOLVED;
  }

  /** After a solve, takes one more whole Newton step that keeps the gap, so it can be repeated. */
  public boolean step(Objective objective) {
    iterate.evaluate(objective);
    method.step(objective, gap());
    return Double.isFinite(gap());
  }

  /** The duality gap of the last solve: the most that its objective can be above the optimum. */
  public double gap() {
    return iterate.gap;
  }

  /** The Newton steps taken so far. */
  public int steps() {
    return method.steps();
  }

  /**
   * Takes Newton steps from the last solution to optima of the study itself, with the cones as
   * equalities. A later solve goes on as if this had not happened.
   *
   * @param lookAround whether to try for a better local optimum than the nearest
   * @return up to two optima, the better one first
   */
  public List<LocalOptimum> finish(boolean lookAround, Deadline until) {
    double[] before = snapshot();
    List<LocalOptimum> optima = new NewtonFinish(program, before, until).on(method, lookAround);
    iterate.slacks.setExact(false);
    restore(before);
    return optima;
  }

  /** Makes the next solve start at x, with a similar optimum's multipliers if they fit. */
  public void startFrom(LocalOptimum similar, double[] x) {
    warm = similar.copyInto(iterate);
    if (warm) {
      iterate.setVariables(x);

      iterate.slacks.widen(iterate.sweeps.whole, iterate.x);
    }
  }

  @Override
  public String failure() {
    return "the interior-point method stalled";
  }

  @Override
  public double[] snapshot() {
    return warm ? iterate.snapshot() : new double[0];
  }

  @Override
  public void restore(double[] snapshot) {
    // Another release may have had other inequalities; the next solve then starts cold.
    warm = snapshot.length == iterate.snapshotLength();
    if (warm) {
      iterate.restore(snapshot);
    }
  }

  @Override
  public void close() {}
}
