package io.headroom.coordinator.solve;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/** Finds the highest share of their capacities that all sites can have at once. */
final class FairShare {
  /**
   * The share is found to this relative precision, from below, which leaves the solve some room.
   */
  private static final double PRECISION = 2e-4;

  private static final double SMALLEST = 1e-7;

  private final Formulation given;
  private final Function<NetworkModel, Formulation> formulations;
  private final Deadline deadline;

  /** The dispatch with the highest share so far. It has any lower share too. */
  private Candidate witness;

  /** The search for a study in which this dispatch keeps the limits. */
  FairShare(
      Candidate feasible, Function<NetworkModel, Formulation> formulations, Deadline deadline) {
    given = feasible.formulation();
    witness = feasible;
    this.formulations = formulations;
    this.deadline = deadline;
  }

  /** The share; a lower one if time runs out. */
  double highest() {
    // Equal shares at unity power factor are the usual answer, and need only power flows. Reactive
    // power, or more PV at some sites, may allow a higher one, and that takes a search.
    double equal = bisect(0, share -> inside(Candidate.atShare(given, share)));
    DoublePredicate possible = share -> inside(posing(share).closest());
    double next = Math.min(1, Math.max(SMALLEST, equal * (1 + 2 * PRECISION)));
    double share =
        equal < 1 && !deadline.passed() && possible.test(next) ? bisect(next, possible) : equal;
    return share < 1 ? share * (1 - PRECISION / 2) : 1;
  }

  /** The study in which every site has at least this share, or its own if that is more. */
  Feasibility guaranteeing(double share) {
    Feasibility posed = posing(share);
    posed.suggest(witness);
    return posed;
  }

  private Feasibility posing(double share) {
    Study study = given.model().study();
    List<Site> sites =
        study.sites().stream()
            .map(
                site ->
                    site.withMinShare(Math.max(share, site.minShare().orElse(study.minShare()))))
            .toList();
    return new Feasibility(formulations.apply(given.model().withSites(sites)));
  }

  /**
   * Within the limits themselves, without the gate's tolerance, or the solve would have no room.
   */
  private boolean inside(Candidate dispatch) {
    boolean inside = dispatch.excess() <= 1e-6;
    witness = inside ? dispatch : witness;
    return inside;
  }

  private double bisect(double known, DoublePredicate possible) {
    if (!deadline.passed() && possible.test(1)) {
      return 1;
    }
    double low = known;
    for (double high = 1; high - low > PRECISION * low && high > SMALLEST && !deadline.passed(); ) {
      double middle = (low + high) / 2;
      if (possible.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
