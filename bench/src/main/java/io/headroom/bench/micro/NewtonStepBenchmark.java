package io.headroom.bench.micro;

import io.headroom.bench.kit.Run;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.TreeSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One Newton step of the tree solver, on the cone relaxation, at a gap that the step keeps. */
@State(Scope.Thread)
public class NewtonStepBenchmark {
  private static final double ACCURACY = 1e-3;

  private final ConeProgram program = new ConeProgram(Run.composer().paper1137());
  private final Objective objective = program.objective();
  private final TreeSolver solver = TreeSolver.forRelaxation(program, Deadline.NEVER);

  /** Brings the solver onto the central path. */
  @Setup
  public void approach() {

    if (solver.solve(objective, ACCURACY, program.flatStart()) != UpperLevel.Verdict.SOLVED) {
      throw new IllegalStateException(solver.failure());
    }
  }

  /** Residuals, factorisation, predictor and corrector on the 1,137-bus feeder. */
  @Benchmark
  public void buses1137() {
    if (!solver.step(objective)) {
      throw new IllegalStateException("the iterate is no longer finite");
    }
  }
}
