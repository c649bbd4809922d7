package io.headroom.coordinator.scs;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.scs.Options;
import io.headroom.scs.Outcome;
import io.headroom.scs.Problem;
import io.headroom.scs.Scs;
import io.headroom.scs.ScsException;
import io.headroom.scs.SparseMatrix;
import io.headroom.scs.Workspace;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The upper level on SCS. A solve runs in stretches of iterations, each from the last one's
 * iterate, with the rows rebalanced between them. It ends only when SCS itself reports a solution
 * or a certificate.
 */
public final class ScsUpperLevel implements UpperLevel {
  private static final int FIRST_STRETCH = 50;
  private static final int LONGEST_STRETCH = 2000;
  private static final double GROWTH = 1.15;
  private static final int MOST_ITERATIONS = 100_000;

  /** It gives the objective to six digits; much below it lies the noise of the factorisation. */
  private static final double FINEST_TOLERANCE = 1e-7;

  private final Scs scs;
  private final Balance balance;
  private final Deadline deadline;

  private boolean started;
  private String failure = "";
  private @Nullable Factorised factorised;

  /** A workspace, with all that it cannot change apart from the balance. */
  private record Factorised(Workspace workspace, SparseMatrix p, double tolerance, int stretch) {}

  /** A solver that fails once the deadline has passed. */
  public ScsUpperLevel(Scs scs, ConeProgram program, BranchCone cone, Deadline deadline) {
    this.scs = scs;
    this.deadline = deadline;
    balance = new Balance(program, cone);
  }

  @Override
  public Verdict solve(Objective objective, double accuracy, double[] x) {
    if (x.length == 0) {
      return Verdict.SOLVED;
    }
    if (!started) {
      balance.startAt(x);
      started = true;
    }
    // Powers of ten let rounds of nearly the same accuracy share a workspace.
    double tolerance = Math.max(FINEST_TOLERANCE, Math.pow(10, Math.floor(Math.log10(accuracy))));
    try {
      Verdict verdict = run(objective, tolerance);
      if (verdict == Verdict.SOLVED) {
        balance.point(x);
      }
      return verdict;
    } catch (ScsException e) {
      return fail(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public String failure() {
    return failure;
  }

  @Override
  public double[] snapshot() {
    return started ? balance.snapshot() : new double[0];
  }

  @Override
  public void restore(double[] snapshot) {
    close();
    started = snapshot.length == balance.snapshot().length;
    if (started) {
      balance.restore(snapshot);
    }
  }

  @Override
  public void close() {
    if (factorised != null) {
      factorised.workspace().close();
      factorised = null;
    }
  }

  private Verdict run(Objective objective, double tolerance) {
    int iterations = 0;
    for (int stretch = FIRST_STRETCH; iterations < MOST_ITERATIONS; stretch = longer(stretch)) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      double secondsLeft = deadline.secondsLeft();
      if (secondsLeft <= 0) {
        return fail("SCS reached the time limit");
      }
      Options options = new Options(tolerance, stretch, secondsLeft, true);
      Outcome outcome = workspace(objective, options).solve(balance.start());
      iterations += outcome.iterations();
      if (outcome.iterate().finite()) {
        balance.moveTo(outcome.iterate());
      }
      switch (outcome.status()) {
        case SOLVED -> {
          return Verdict.SOLVED;
        }
        case INFEASIBLE -> {
          return Verdict.INFEASIBLE;
        }
        case UNBOUNDED, FAILED -> {
          return fail("SCS ended with the status \"" + outcome.text() + "\"");
        }
        case UNFINISHED -> {
          close();
          balance.adapt(outcome.primalResidual() / outcome.dualResidual());
        }
      }
    }
    return fail(
        "SCS did not reach an accuracy of %.0e in %d iterations".formatted(tolerance, iterations));
  }

  private Workspace workspace(Objective objective, Options options) {
    Problem problem = balance.problem(objective);
    if (factorised != null
        && factorised.tolerance() == options.tolerance()
        && factorised.stretch() == options.maxIterations()
        && factorised.p().sameAs(problem.p())) {
      factorised.workspace().update(problem.b(), problem.c());
      return factorised.workspace();
    }
    close();
    Workspace workspace = scs.workspace(problem, options);
    factorised =
        new Factorised(workspace, problem.p(), options.tolerance(), options.maxIterations());
    return workspace;
  }

  private static int longer(int stretch) {
    return Math.min(LONGEST_STRETCH, (int) (GROWTH * stretch));
  }

  private Verdict fail(String reason) {
    failure = reason;
    return Verdict.FAILED;
  }
}
