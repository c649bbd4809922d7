package io.headroom.coordinator;

import io.headroom.config.SolverSettings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.coordinator.admm.Admm;
import io.headroom.coordinator.admm.Consensus;
import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.admm.Start;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.gate.Answer;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Results;
import io.headroom.coordinator.gate.Trial;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.grid.Study;
import io.headroom.result.Fairness;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Takes a study to a verified answer. One thread may use it. */
public final class HostingSolver {
  private final SolverSettings settings;
  private final Runner runner;

  /** The last optimum of a series. */
  private Optional<LocalOptimum> last = Optional.empty();

  /** A solver whose rounds go through this runner. */
  public HostingSolver(SolverSettings settings, Runner runner) {
    this.settings = settings;
    this.runner = runner;
  }

  /** Solves from scratch. */
  public SolveResult solve(Study study, Consumer<Round> progress) {
    return solve(study, progress, false);
  }

  /**
   * Solves the next of a series of studies with the same feeder and the same list of sites, whose
   * loads and capacities may differ. It starts from the last answer, and leaves out the upper bound
   * and the cost of fairness.
   */
  public SolveResult solveNext(Study study) {
    return solve(study, round -> {}, true);
  }

  private SolveResult solve(Study study, Consumer<Round> progress, boolean series) {
    ScsAccess.check(settings);
    long start = System.nanoTime();
    Feasibility given = new Feasibility(new ConeProgram(study));
    given.requirePowerFlow();
    boolean fair = study.fair() && given.closest().keepsLimits();
    double share = fair ? FairShare.highest(given.program()) : 0;
    Feasibility posed =
        fair ? new Feasibility(new ConeProgram(FairShare.guarantee(study, share))) : given;
    ConeProgram program = posed.program();

    Supplier<OptionalDouble> bound = OptionalDouble::empty;
    if (!series && !relaxed() && program.network.size > 0) {
      bound = Bound.start(posed.least());
    }
    // The side calculation comes first, so that a checkpoint of the main one is there to the end.
    Optional<Answer> unfair =
        fair && !series && share < 1
            ? Optional.of(answer(given, new History(round -> {}, start), Optional.empty(), true))
            : Optional.empty();
    History history = new History(progress, start);
    Answer answer = answer(posed, history, series ? last : Optional.empty(), false);
    if (series && answer.optimum().isPresent()) {
      last = answer.optimum();
    }
    if (relaxed() || program.network.size == 0) {
      bound = answer::claimedMw;
    }
    Optional<Fairness> fairness =
        fair
            ? Optional.of(
                new Fairness(share, share < 1 ? cost(unfair, answer) : OptionalDouble.of(0)))
            : Optional.empty();
    return Results.of(
        program,
        study.sites(),
        answer,
        history.rounds(),
        bound,
        fairness,
        settings.paper() && !relaxed(),
        start);
  }

  private Answer answer(
      Feasibility feasibility, History history, Optional<LocalOptimum> similar, boolean auxiliary) {
    ConeProgram program = feasibility.program();
    if (program.network.size == 0) {
      return Answer.judged(feasibility.least(), new double[0]);
    }
    if (!relaxed() && !settings.paper() && feasibility.proven()) {
      return Answer.unfinished(feasibility, "no dispatch keeps the limits", Optional.empty());
    }
    try (UpperLevel upper = UpperLevels.open(program, settings)) {
      if (relaxed()) {
        double[] x = feasibility.least().variables();
        return upper.solve(program.objective(), Bound.ACCURACY, x) == UpperLevel.Verdict.SOLVED
            ? Answer.judged(Trial.rounded(program, x), x)
            : Answer.unfinished(feasibility, upper.failure(), Optional.empty());
      }
      Consensus consensus = new Consensus(program, settings);
      Start start =
          similar
              .flatMap(optimum -> Start.from(optimum, consensus, upper))
              .orElseGet(() -> Start.cold(consensus, feasibility));
      return runner.run(new Admm(consensus, start, upper, feasibility, history, auxiliary));
    }
  }

  private boolean relaxed() {
    return settings.method() == Method.SOCR || settings.method() == Method.SDR;
  }

  private static OptionalDouble cost(Optional<Answer> unfair, Answer fair) {
    if (unfair.isEmpty()
        || unfair.get().status() != Status.SOLVED
        || fair.status() != Status.SOLVED) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Math.max(
            0,
            unfair.get().trial().orElseThrow().objectiveMw()
                - fair.trial().orElseThrow().objectiveMw()));
  }
}
