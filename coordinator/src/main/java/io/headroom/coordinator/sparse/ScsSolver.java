package io.headroom.coordinator.sparse;

import io.headroom.scs.Options;
import io.headroom.scs.Outcome;
import io.headroom.scs.Scs;
import io.headroom.scs.ScsException;
import io.headroom.scs.Workspace;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Solves a program with SCS. A first-order method cannot bear admittances that span many powers of
 * ten, so it gets the program in the choices alone. That form is dense: its size is the square of
 * their number.
 */
public final class ScsSolver implements ConvexSolver {
  private static final int MOST_ITERATIONS = 100_000;
  private static final double FINEST_TOLERANCE = 1e-8;

  /** Entries beyond this many would not fit a usual heap. */
  private static final double MOST_ENTRIES = 2e7;

  private final Scs scs;
  private final int lastStage;
  private final DoubleSupplier secondsLeft;

  /** For programs of a pattern's last stage. */
  public ScsSolver(Scs scs, int lastStage, DoubleSupplier secondsLeft) {
    this.scs = scs;
    this.lastStage = lastStage;
    this.secondsLeft = secondsLeft;
  }

  @Override
  public Optional<String> solve(Program program, double[] v, double distance, double accuracy) {
    int choices = program.choices().length;
    if (choices * (choices / 2.0 + 2 * program.rows().size()) > MOST_ENTRIES) {
      return Optional.of("the study has too many sites for SCS; the embedded solver takes any");
    }
    ChoiceSpace space = new ChoiceSpace(program, lastStage);
    space.complete(v);
    if (choices == 0) {
      return Optional.empty();
    }
    DenseProgram dense = new DenseProgram(program, space, v);
    double seconds = secondsLeft.getAsDouble();
    if (seconds <= 0) {
      return Optional.of("SCS reached the time limit");
    }
    Options options =
        new Options(Math.max(FINEST_TOLERANCE, accuracy / 10), MOST_ITERATIONS, seconds, false);
    try (Workspace workspace = scs.workspace(dense.problem, options)) {
      Outcome outcome = workspace.solve();
      if (outcome.status() != Outcome.Status.SOLVED) {
        return Optional.of("SCS ended with the status \"" + outcome.text() + "\"");
      }
      dense.read(outcome.iterate(), v);
      space.completePriced(v);
      return Optional.empty();
    } catch (ScsException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
