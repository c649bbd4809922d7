package io.headroom.coordinator.solve;

import io.headroom.config.SolverSettings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.admm.Admm;
import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.gate.Conclusion;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Findings;
import io.headroom.coordinator.gate.StopCause;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.result.Fairness;
import io.headroom.result.Status;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A solve with the controls where the model has them.
 *
 * @param similar the optimum of a similar study, to start from
 * @param reported false where only the set points are wanted, with no bound or cost of fairness
 */
record LockedSolve(
    SolverSettings settings,
    Runner runner,
    Function<NetworkModel, Formulation> formulations,
    Deadline deadline,
    Optional<Optimum> similar,
    boolean reported) {

  /** Solves. An auxiliary solve neither reads nor writes the checkpoint. */
  Findings run(NetworkModel model, History history, boolean auxiliary) {
    Feasibility given = new Feasibility(formulations.apply(model));
    given.requirePowerFlow();
    given.decide(history::searched);
    if (!model.study().fair() || !given.closest().keepsLimits()) {
      return bounded(given, history, auxiliary);
    }
    FairShare search = new FairShare(given.closest(), formulations, deadline);
    double share = search.highest();
    if (deadline.passed()) {
      // The share poses another problem than the whole search would, so no checkpoint may hold it.
      Feasibility reached = search.guaranteeing(share);
      return new Findings(
          Conclusion.unfinished(reached, StopCause.OUT_OF_TIME, Optional.empty()),
          reached.formulation(),
          Optional.of(new Fairness(share, OptionalDouble.empty())));
    }
    // The side calculation comes first, so that a checkpoint of the main one is there to the end.
    Optional<Conclusion> unfair =
        reported && share < 1
            ? Optional.of(conclude(given, history.aside(), true))
            : Optional.empty();
    Findings fair = bounded(search.guaranteeing(share), history, auxiliary);
    Fairness fairness = new Fairness(share, cost(unfair.orElse(fair.end()), fair.end()));
    return new Findings(
        fair.end(),
        fair.formulation(),
        Optional.of(fairness),
        fair.upperBoundMw(),
        fair.relaxationBoundMw());
  }

  private Findings bounded(Feasibility feasibility, History history, boolean auxiliary) {
    Formulation formulation = feasibility.formulation();
    feasibility.decide(history::searched);
    Conclusion end = conclude(feasibility, history, auxiliary);
    if (relaxed()) {
      OptionalDouble upper = end.claim().stream().mapToDouble(formulation::objectiveMw).findAny();
      return new Findings(end, formulation, Optional.empty(), upper, upper);
    }
    // A bound at fixed positions says nothing about controls that answer.
    boolean wanted = reported && settings.bounded() && !Controls.areActive(formulation.model());
    Optional<Candidate> answer = end.shown().filter(Candidate::keepsLimits);
    Candidate best = answer.orElseGet(feasibility::closest);
    OptionalDouble percent =
        answer.isPresent() ? settings.certifyPercent() : OptionalDouble.empty();
    Optional<Certificate> certificate =
        wanted && best.keepsLimits() && !deadline.passed()
            ? formulation.certify(best, percent, history::searched)
            : Optional.empty();
    return certificate.isEmpty()
        ? new Findings(end, formulation, Optional.empty())
        : new Findings(
            certificate.get().better().map(end::improved).orElse(end),
            formulation,
            Optional.empty(),
            OptionalDouble.of(certificate.get().upperBoundMw()),
            OptionalDouble.empty());
  }

  private Conclusion conclude(Feasibility feasibility, History history, boolean auxiliary) {
    if (relaxed()) {
      return relax(feasibility);
    }
    if (!Preset.of(settings, feasibility.formulation()).trustsResiduals() && feasibility.proven()) {
      return Conclusion.infeasible(feasibility);
    }
    try (Consensus consensus = feasibility.formulation().open(feasibility.closest(), similar)) {
      return consensus.widths().agents() == 0
          ? Conclusion.judged(feasibility.least(), consensus.firstVariables())
          : runner.run(new Admm(consensus, feasibility, settings, deadline, history, auxiliary));
    }
  }

  private Conclusion relax(Feasibility feasibility) {
    Attempt attempt = feasibility.formulation().relax(feasibility.least());
    if (attempt instanceof Attempt.Failed failed) {
      return Conclusion.unfinished(feasibility, StopCause.of(failed, deadline), Optional.empty());
    }
    double[] x = ((Attempt.Solved) attempt).x();
    return Conclusion.judged(Candidate.rounded(feasibility.formulation(), x), x);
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
