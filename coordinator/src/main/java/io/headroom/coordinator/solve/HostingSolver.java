package io.headroom.coordinator.solve;

import io.headroom.config.SolverSettings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.coordinator.Background;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.SetPoints;
import io.headroom.coordinator.admm.Admm;
import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.gate.Conclusion;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Messages;
import io.headroom.coordinator.gate.Results;
import io.headroom.coordinator.gate.Stop;
import io.headroom.grid.model.NetworkModel;
import io.headroom.result.Fairness;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Takes a study's network to a verified answer. One thread may use it. */
public final class HostingSolver {
  private final SolverSettings settings;
  private final Preset preset;
  private final Runner runner;

  /** The last optimum of a series. */
  private Optional<Optimum> last = Optional.empty();

  /** A solver whose rounds go through this runner. */
  public HostingSolver(SolverSettings settings, Runner runner) {
    this.settings = settings;
    this.runner = runner;
    preset = Preset.of(settings);
  }

  /** Refuses, without solving, what a solve would refuse. */
  public static void check(NetworkModel model, SolverSettings settings) {
    new Feasibility(new Formulations(settings, Deadline.NEVER).of(model)).requirePowerFlow();
  }

  /** Solves from scratch. */
  public SolveResult solve(NetworkModel model, Consumer<Round> progress) {
    long start = System.nanoTime();
    Posed posed = pose(model);
    Formulation formulation = posed.toSolve().formulation();
    Supplier<OptionalDouble> bound =
        relaxed()
            ? OptionalDouble::empty
            : Background.start(() -> formulation.upperBoundMw(posed.toSolve().least()));
    // The side calculation comes first, so that a checkpoint of the main one is there to the end.
    Optional<Conclusion> unfair =
        posed.share().orElse(1) < 1
            ? Optional.of(conclude(posed.given(), new History(round -> {}, start), true))
            : Optional.empty();
    History history = new History(progress, start);
    Conclusion end = conclude(posed.toSolve(), history, false);
    Optional<Fairness> fairness =
        posed.share().isPresent()
            ? Optional.of(new Fairness(posed.share().getAsDouble(), cost(unfair.orElse(end), end)))
            : Optional.empty();
    if (relaxed() && end.claim().isPresent()) {
      bound = () -> OptionalDouble.of(formulation.objectiveMw(end.claim().get()));
    }
    return new Results(model, formulation, preset, start)
        .of(end, history.rounds(), bound, fairness);
  }

  /**
   * Solves the next of a series of studies with the same feeder and the same list of sites, whose
   * loads and capacities may differ. It starts from the last answer.
   */
  public SetPoints solveNext(NetworkModel model) {
    History history = new History(round -> {}, System.nanoTime());
    Conclusion end = conclude(pose(model).toSolve(), history, false);
    last = end.optimum().or(() -> last);
    double[] none = new double[model.study().sites().size()];
    return new SetPoints(
        end.status(),
        end.status() == Status.SOLVED ? "" : Messages.of(end),
        end.shown().map(Candidate::pMw).orElse(none),
        end.shown().map(Candidate::qMvar).orElse(none));
  }

  /** A study as it is given, and as it is solved: for a fair one, with the share guaranteed. */
  private record Posed(Feasibility given, Feasibility toSolve, OptionalDouble share) {}

  private Posed pose(NetworkModel model) {
    Formulations formulations =
        new Formulations(settings, new Deadline(System::nanoTime, settings.timeLimit()));
    Feasibility given = new Feasibility(formulations.of(model));
    given.requirePowerFlow();
    if (!model.study().fair() || !given.closest().keepsLimits()) {
      return new Posed(given, given, OptionalDouble.empty());
    }
    FairShare fair = new FairShare(given.formulation(), formulations);
    double share = fair.highest();
    return new Posed(given, fair.guaranteeing(share), OptionalDouble.of(share));
  }

  private Conclusion conclude(Feasibility feasibility, History history, boolean auxiliary) {
    if (relaxed()) {
      Attempt attempt = feasibility.formulation().relax(feasibility.least());
      if (attempt instanceof Attempt.Failed failed) {
        Stop stop = new Stop(StopReason.SOLVER_FAILED, failed.reason());
        return Conclusion.unfinished(feasibility, stop, Optional.empty());
      }
      double[] x = ((Attempt.Solved) attempt).x();
      return Conclusion.judged(Candidate.rounded(feasibility.formulation(), x), x);
    }
    if (!preset.trustsResiduals() && feasibility.proven()) {
      return Conclusion.infeasible(feasibility);
    }
    try (Consensus consensus = feasibility.formulation().open(feasibility.closest(), last)) {
      return consensus.widths().agents() == 0
          ? Conclusion.judged(feasibility.least(), consensus.firstVariables())
          : runner.run(new Admm(consensus, feasibility, settings, history, auxiliary));
    }
  }

  private boolean relaxed() {
    return settings.method() == Method.SOCR || settings.method() == Method.SDR;
  }

  private static OptionalDouble cost(Conclusion unfair, Conclusion fair) {
    if (unfair.status() != Status.SOLVED || fair.status() != Status.SOLVED) {
      return OptionalDouble.empty();
    }
    double costMw =
        unfair.shown().orElseThrow().objectiveMw() - fair.shown().orElseThrow().objectiveMw();
    return OptionalDouble.of(Math.max(0, costMw));
  }
}
