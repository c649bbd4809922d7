package io.headroom.coordinator.solve;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.SetPoints;
import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.gate.Conclusion;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Findings;
import io.headroom.coordinator.gate.Messages;
import io.headroom.coordinator.gate.Results;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.result.BoundProgress;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Takes a study's network to a verified answer. One thread may use it. */
public final class HostingSolver {
  private final SolverSettings settings;
  private final Runner runner;
  private final LongSupplier nanos;

  /** The last optimum of a series. */
  private Optional<Optimum> last = Optional.empty();

  /** A solver whose rounds go through this runner. */
  public HostingSolver(SolverSettings settings, Runner runner) {
    this(settings, runner, System::nanoTime);
  }

  /** The same, with the time limit on this clock. */
  public HostingSolver(SolverSettings settings, Runner runner, LongSupplier nanos) {
    this.settings = settings;
    this.runner = runner;
    this.nanos = nanos;
  }

  /** Refuses, without solving, what a solve would refuse. */
  public static void check(NetworkModel model, SolverSettings settings) {
    new Feasibility(Formulations.of(model, settings, Deadline.NEVER)).requirePowerFlow();
  }

  /** Solves from scratch. */
  public SolveResult solve(NetworkModel model, Consumer<Round> progress) {
    return solve(model, Duration.ZERO, progress, bound -> {});
  }

  /**
   * The same, and tells on this thread how the search for a tighter bound stands.
   *
   * @param modelling what it took to make the model of the study, which is part of the solve's time
   */
  public SolveResult solve(
      NetworkModel model,
      Duration modelling,
      Consumer<Round> progress,
      Consumer<BoundProgress> bounds) {
    long start = System.nanoTime() - modelling.toNanos();
    History history = new History(progress, bounds, start);
    Findings solution = run(model, history, Optional.empty(), true);
    Preset preset = Preset.of(settings, solution.formulation());
    return Results.of(model, solution, history.rounds(), preset, start);
  }

  /**
   * Solves the next of a series of studies with the same feeder and the same list of sites, whose
   * loads and capacities may differ. It starts from the last answer.
   */
  public SetPoints solveNext(NetworkModel model) {
    Conclusion end = run(model, new History(round -> {}, System.nanoTime()), last, false).end();
    last = end.optimum().or(() -> last);
    double[] none = new double[model.study().sites().size()];
    return new SetPoints(
        end.status(),
        end.status() == Status.SOLVED ? "" : Messages.of(end, model),
        end.shown().map(Candidate::pMw).orElse(none),
        end.shown().map(Candidate::qMvar).orElse(none));
  }

  private Findings run(
      NetworkModel model, History history, Optional<Optimum> similar, boolean reported) {
    Deadline deadline = new Deadline(nanos, settings.timeLimit());
    LockedSolve solve =
        new LockedSolve(
            settings,
            runner,
            each -> Formulations.of(each, settings, deadline),
            deadline,
            similar,
            reported);
    return Controls.areActive(model)
        ? new ControlLoop(solve, model).run(history)
        : solve.run(model, history, false);
  }
}
