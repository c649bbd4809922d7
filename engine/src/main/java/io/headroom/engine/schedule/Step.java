package io.headroom.engine.schedule;

import static io.headroom.grid.model.OperatingPoint.LOADING_TOLERANCE;
import static io.headroom.grid.model.OperatingPoint.VOLTAGE_TOLERANCE_PU;

import io.headroom.coordinator.SetPoints;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.models.Models;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Settles one step. Every figure comes from a power flow of its set points. */
final class Step {
  private final int index;
  private final Flows flows;
  private final FastPath fastPath;
  private final StepBlock block;

  /** The step's network, with the controls where the step before left them. */
  private final NetworkModel carried;

  /** The same as a dispatch meets it: with its controls locked, and its violations held. */
  private final NetworkModel model;

  private boolean idleKnown;
  private @Nullable OperatingPoint idle;
  private Optional<OperatingPoint> flow = Optional.empty();

  Step(int index, NetworkModel carried, Flows flows, FastPath fastPath, StepBlock block) {
    this.index = index;
    this.carried = carried;
    this.flows = flows;
    this.fastPath = fastPath;
    this.block = block;
    Study study = carried.study();
    boolean locks = study.controls() == Study.Controls.LOCKED && !carried.controls().isEmpty();
    model =
        locks || study.holdsExistingViolations()
            ? idle().map(point -> withCarriedControls(Models.held(point))).orElse(carried)
            : carried;
  }

  SettledStep settle() {
    Verified best = best(model, index);
    if (best.isSolved()) {
      flow = best.flow();
      return outcome(best.answer(), best, List.of());
    }
    boolean infeasible = best.answer().status() == Status.INFEASIBLE;
    Optional<Verified> harmless =
        infeasible || !best.keepsLimits() ? harmless(best.answer()) : Optional.empty();
    Verified shown = harmless.orElse(best);
    flow = flows.of(model, shown.answer().pMw(), shown.answer().qMvar());
    if (shown.isSolved() && flow.filter(OperatingPoint::keepsLimits).isPresent()) {
      // The optimum within wider limits keeps the step's own, so it is theirs too.
      return outcome(shown.answer(), new Verified(shown.answer(), flow), List.of());
    }
    SetPoints verdict = best.answer();
    if (infeasible && harmless.isPresent() && !shown.isSolved()) {
      String lack = " The most PV that worsens nothing was not found. " + shown.answer().message();
      verdict = SetPoints.idle(Status.NOT_CONVERGED, verdict.message() + lack, 0);
    }
    return outcome(verdict, shown, flow.map(OperatingPoint::violations).orElse(List.of()));
  }

  /** The power flow of the set points, once the step is settled. */
  Optional<OperatingPoint> flow() {
    return flow;
  }

  /** Where the step leaves the controls. */
  double[] positions() {
    return flow.map(OperatingPoint::model).orElse(model).operation().positions();
  }

  private Verified best(NetworkModel within, int key) {
    return new FullOutput(within)
        .settle(flows, fastPath.descent())
        .orElseGet(
            () -> {
              SetPoints answer =
                  sites().stream().allMatch(site -> site.capacityMw() == 0)
                      ? withoutPv()
                      : block.answer(key, within, () -> idle().isEmpty());
              return new Verified(answer, flows.of(within, answer.pMw(), answer.qMvar()));
            });
  }

  /** The most PV that worsens no limit beyond where the guaranteed shares alone leave it. */
  private Optional<Verified> harmless(SetPoints closest) {
    SetPoints least = guaranteed(closest);
    boolean none = Arrays.stream(least.pMw()).allMatch(mw -> mw == 0);
    Optional<OperatingPoint> before = none ? idle() : flows.of(model, least.pMw(), least.qMvar());
    return before
        .map(point -> model.easedTo(point, VOLTAGE_TOLERANCE_PU, LOADING_TOLERANCE))
        .map(eased -> best(eased, StepBlock.keyOfHarmless(index)))
        .map(found -> found.keepsLimits() ? found : found.replacedBy(least));
  }

  /** Each site at its guaranteed share, with the power factor that it has in other set points. */
  private SetPoints guaranteed(SetPoints other) {
    SetPoints least = SetPoints.idle(other.status(), other.message(), sites().size());
    for (int i = 0; i < sites().size(); i++) {
      Site site = sites().get(i);
      least.pMw()[i] = site.capacityMw() * site.minShare().orElse(model.study().minShare());
      least.qMvar()[i] =
          other.pMw()[i] > 0 ? other.qMvar()[i] * Math.min(1, least.pMw()[i] / other.pMw()[i]) : 0;
    }
    return least;
  }

  private SetPoints withoutPv() {
    String message =
        idle().isEmpty()
            ? "The voltage collapses, and no PV is available to help."
            : "The limits cannot be kept, and no PV is available to help.";
    return SetPoints.idle(Status.INFEASIBLE, message, sites().size());
  }

  /** Active controls never see the network without the new PV, so they start where they were. */
  private NetworkModel withCarriedControls(NetworkModel settled) {
    return carried.study().controls() == Study.Controls.ACTIVE
        ? settled.at(carried.operation())
        : settled;
  }

  private Optional<OperatingPoint> idle() {
    if (!idleKnown) {
      idleKnown = true;
      idle = flows.idle(carried).orElse(null);
    }
    return Optional.ofNullable(idle);
  }

  private SettledStep outcome(SetPoints verdict, Verified shown, List<Limit> broken) {
    SetPoints points = shown.answer();
    List<SiteResult> results =
        IntStream.range(0, sites().size())
            .mapToObj(i -> new SiteResult(sites().get(i), points.pMw()[i], points.qMvar()[i]))
            .toList();
    boolean curtailed = results.stream().anyMatch(site -> SettledStep.curtailedMw(site) > 0);
    boolean matters =
        verdict.status() != Status.SOLVED || carried.study().holdsExistingViolations();
    return new SettledStep(
        index,
        verdict.status(),
        verdict.message(),
        results,
        flow.map(point -> OptionalDouble.of(point.lossMw())).orElse(OptionalDouble.empty()),
        curtailed ? shown.reached() : List.of(),
        broken,
        matters ? idle().map(OperatingPoint::violations).orElse(List.of()) : List.of());
  }

  private List<Site> sites() {
    return carried.study().sites();
  }
}
