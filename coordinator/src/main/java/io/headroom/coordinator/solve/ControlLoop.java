package io.headroom.coordinator.solve;

import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.coordinator.gate.Conclusion;
import io.headroom.coordinator.gate.Findings;
import io.headroom.coordinator.gate.StopCause;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.result.Fairness;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A solve whose controls answer the new power: solve at their positions, let them answer the
 * dispatch, and solve again where they went. They always answer from the study's own positions,
 * because within their bands it matters where they come from.
 */
final class ControlLoop {
  private static final int MOST_SOLVES = 8;

  /** A dispatch counts as better than the one at which the controls rest only by this share. */
  private static final double BETTER = 1e-4;

  private static final StopCause UNSETTLED =
      new StopCause(
          StopReason.CONTROLS_UNSETTLED, "the controls answer each optimum with other positions");

  /** One solve, and its dispatch with the controls' answer. */
  private record Turn(Findings solution, Optional<Candidate> answered, boolean atRest) {}

  private final LockedSolve solve;
  private final NetworkModel start;
  private final List<Turn> turns = new ArrayList<>();

  ControlLoop(LockedSolve solve, NetworkModel start) {
    this.solve = solve;
    this.start = start;
  }

  Findings run(History history) {
    List<double[]> tried = new ArrayList<>();
    for (NetworkModel at = start; isNew(at, tried) && tried.size() < MOST_SOLVES; ) {
      tried.add(positions(at));
      Findings found = solve.run(at, history.resumed(), tried.size() > 1);
      Optional<Candidate> answered = found.end().shown().map(this::answer);
      Optional<NetworkModel> next = answered.flatMap(Candidate::flow).map(point -> point.model());
      boolean atRest = next.isPresent() && Arrays.equals(positions(next.get()), positions(at));
      turns.add(new Turn(found, answered, atRest));
      if (found.end().stop().reason() == StopReason.TIME_LIMIT) {
        break;
      }
      at = next.isPresent() ? start.at(next.get().operation()) : at;
    }
    return best();
  }

  /** The optimum at which the controls rest, unless another verified dispatch is better. */
  private Findings best() {
    Turn last = turns.get(turns.size() - 1);
    Conclusion end = last.solution.end();
    Formulation first = solve.formulations().apply(start);
    Candidate least = answer(Candidate.atShare(first, 0));
    Optional<Candidate> best = bestVerified(least);
    if (last.atRest
        && end.status() == Status.SOLVED
        && !beats(best.orElseThrow(), end.shown().orElseThrow())) {
      // The answered flow is the same, and carries any warning about the controls.
      Conclusion answered = new Conclusion(end.stop(), last.answered, end.claim(), end.finish());
      return new Findings(answered, last.solution.formulation(), last.solution.fairness());
    }
    boolean cut = end.status() == Status.NOT_CONVERGED;
    if (best.isEmpty() && !cut) {
      Candidate nearest =
          turns.stream()
              .flatMap(turn -> turn.answered.stream())
              .min(Comparator.comparingDouble(Candidate::excess))
              .orElse(least);
      StopCause none =
          new StopCause(
              StopReason.NO_DISPATCH_FOUND,
              "No dispatch was found that keeps the limits once the controls have answered it.");
      return new Findings(Conclusion.of(none, Optional.of(nearest)), first, Optional.empty());
    }
    Optional<Fairness> fairness =
        best.filter(found -> start.study().fair())
            .map(found -> new Fairness(share(found), OptionalDouble.empty()));
    return new Findings(Conclusion.of(cut ? end.stop() : UNSETTLED, best), first, fairness);
  }

  /**
   * A dispatch that breaks a limit is cut back toward the least; once time is up, only the latest.
   */
  private Optional<Candidate> bestVerified(Candidate least) {
    List<Candidate> all = new ArrayList<>(List.of(least));
    for (int i = turns.size() - 1; i >= 0; i--) {
      boolean cutsBack = least.keepsLimits() && (all.size() == 1 || !solve.deadline().passed());
      turns
          .get(i)
          .answered
          .map(reached -> cutsBack && !reached.keepsLimits() ? least.toward(reached) : reached)
          .ifPresent(all::add);
    }
    return all.stream()
        .filter(Candidate::keepsLimits)
        .max(Comparator.comparingDouble(this::share).thenComparingDouble(Candidate::objectiveMw));
  }

  private boolean beats(Candidate one, Candidate other) {
    double gainMw = one.objectiveMw() - other.objectiveMw();
    return share(one) > share(other) * (1 + BETTER)
        || (share(one) >= share(other) && gainMw > BETTER * Math.abs(other.objectiveMw()));
  }

  /** The share of its capacity that every site has in a fair study; 1 in any other. */
  private double share(Candidate dispatch) {
    List<SiteRange> ranges = dispatch.formulation().ranges();
    double share = 1;
    for (int i = 0; start.study().fair() && i < ranges.size(); i++) {
      double most = ranges.get(i).mostMw();
      share = most > 0 ? Math.min(share, dispatch.pMw()[i] / most) : share;
    }
    return share;
  }

  private Candidate answer(Candidate dispatch) {
    return dispatch.under((pMw, qMvar) -> Controls.settle(start, pMw, qMvar));
  }

  private static boolean isNew(NetworkModel model, List<double[]> tried) {
    return tried.stream().noneMatch(earlier -> Arrays.equals(earlier, positions(model)));
  }

  private static double[] positions(NetworkModel model) {
    return model.operation().positions();
  }
}
