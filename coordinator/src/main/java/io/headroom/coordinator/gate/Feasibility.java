package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.LeastViolation;
import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.grid.model.NetworkModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether any dispatch keeps the limits. Each answer is worked out when first asked for. */
public final class Feasibility {
  private static final double[] SHARES_TRIED = {0.25, 0.5, 1};

  private final Formulation formulation;
  private final Candidate least;
  private @Nullable Candidate closest;
  private boolean locallyBroken;
  private boolean decided;
  private @Nullable Boolean proven;

  public Feasibility(Formulation formulation) {
    this.formulation = formulation;
    least = Candidate.atShare(formulation, 0);
  }

  /**
   * Spares the search, which may end in another local minimum, if this dispatch keeps the limits.
   */
  public void suggest(Candidate known) {
    if (!least.keepsLimits()) {
      Candidate here = known.in(formulation);
      closest = here.keepsLimits() ? here : closest;
    }
  }

  /** The study in question. */
  public Formulation formulation() {
    return formulation;
  }

  /** Every site at the least that it may have. */
  public Candidate least() {
    return least;
  }

  /** Refuses a feeder whose loads are beyond collapse, with or without the PV. */
  public void requirePowerFlow() {
    NetworkModel model = formulation.model();
    if (least.flow().isEmpty() && model.idleFlow().isEmpty() && closest().flow().isEmpty()) {
      double[] none = new double[least.pMw().length];
      throw model.collapse(none, none);
    }
  }

  /** A dispatch that keeps the limits or, if none was found, the one that breaks them least. */
  public Candidate closest() {
    if (closest == null) {
      closest = least.keepsLimits() ? least : search();
    }
    return closest;
  }

  /**
   * Where local searches neither find a dispatch nor rule all out, searches all dispatches, once.
   */
  public void decide(Certificate.Progress progress) {
    if (!decided && !closest().keepsLimits() && !proven()) {
      Certificate found = formulation.decideExistence(progress);
      closest = found.better().orElse(closest());
      proven = found.upperBoundMw() == Double.NEGATIVE_INFINITY;
    }
    decided = true;
  }

  /** Whether the violation has a positive minimum, be it a local one. */
  public boolean infeasible() {
    return !closest().keepsLimits() && (locallyBroken || proven());
  }

  /** Whether the formulation rules every dispatch out, or the dispatch has no freedom. */
  public boolean proven() {
    if (proven == null) {
      proven =
          !closest().keepsLimits()
              && (formulation.ranges().stream().noneMatch(SiteRange::moves)
                  || formulation.provesInfeasible(least));
    }
    return proven;
  }

  /**
   * Where reactance dominates, voltage can rise with a little PV and fall again with much, so a
   * search from the least PV is not enough.
   */
  private Candidate search() {
    for (double share : SHARES_TRIED) {
      Candidate equal = Candidate.atShare(formulation, share);
      if (equal.excess() <= 0) {
        return equal;
      }
    }
    Candidate best = least;
    for (Candidate start : List.of(least, Candidate.atShare(formulation, 1))) {
      LeastViolation found = formulation.leastViolation(start);
      Candidate end = Candidate.rounded(formulation, found.x());
      if (end.keepsLimits()) {
        return end;
      }
      if (found.broken()) {
        best =
            end.flow().isPresent() && (!locallyBroken || end.excess() < best.excess()) ? end : best;
        locallyBroken = true;
      }
    }
    return best;
  }
}
