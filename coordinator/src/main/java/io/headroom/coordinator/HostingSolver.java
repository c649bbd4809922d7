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
    ScsAccess.check(settings);
    long start = System.nanoTime();
    Posed posed = Posed.of(study);
    ConeProgram program = posed.toSolve().program();
    boolean ownBound = relaxed() || program.network.size == 0;
    Supplier<OptionalDouble> bound =
        ownBound ? OptionalDouble::empty : Bound.start(posed.toSolve().least());
    // The side calculation comes first, so that a checkpoint of the main one is there to the end.
    Optional<Answer> unfair =
        posed.share().orElse(1) < 1
            ? Optional.of(
                answer(posed.given(), new History(round -> {}, start), Optional.empty(), true))
            : Optional.empty();
    History history = new History(progress, start);
    Answer answer = answer(posed.toSolve(), history, Optional.empty(), false);
    Optional<Fairness> fairness =
        posed.share().isPresent()
            ? Optional.of(
                new Fairness(posed.share().getAsDouble(), cost(unfair.orElse(answer), answer)))
            : Optional.empty();
    return Results.of(
        program,
        study.sites(),
        answer,
        history.rounds(),
        ownBound ? answer::claimedMw : bound,
        fairness,
        settings.paper() && !relaxed(),
        start);
  }

  /**
   * Solves the next of a series of studies with the same feeder and the same list of sites, whose
   * loads and capacities may differ. It starts from the last answer.
   */
  public SetPoints solveNext(Study study) {
    ScsAccess.check(settings);
    History history = new History(round -> {}, System.nanoTime());
    Answer answer = answer(Posed.of(study).toSolve(), history, last, false);
    last = answer.optimum().or(() -> last);
    double[] none = new double[study.sites().size()];
    return new SetPoints(
        answer.status(),
        answer.status() == Status.SOLVED ? "" : Results.message(answer),
        answer.trial().map(Trial::pMw).orElse(none),
        answer.trial().map(Trial::qMvar).orElse(none));
  }

  /** A study as it is given, and as it is solved: for a fair one, with the share guaranteed. */
  private record Posed(Feasibility given, Feasibility toSolve, OptionalDouble share) {
    static Posed of(Study study) {
      Feasibility given = new Feasibility(new ConeProgram(study));
      given.requirePowerFlow();
      if (!study.fair() || !given.closest().keepsLimits()) {
        return new Posed(given, given, OptionalDouble.empty());
      }
      double share = FairShare.highest(given.program());
      Feasibility fair = new Feasibility(new ConeProgram(FairShare.guarantee(study, share)));
      return new Posed(given, fair, OptionalDouble.of(share));
    }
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

  private static OptionalDouble cost(Answer unfair, Answer fair) {
    if (unfair.status() != Status.SOLVED || fair.status() != Status.SOLVED) {
      return OptionalDouble.empty();
    }
    double costMw =
        unfair.trial().orElseThrow().objectiveMw() - fair.trial().orElseThrow().objectiveMw();
    return OptionalDouble.of(Math.max(0, costMw));
  }
}
