package io.headroom.engine.schedule;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.HostingSolver;
import io.headroom.coordinator.SetPoints;
import io.headroom.engine.ScheduleResult;
import io.headroom.engine.ScheduleStep;
import io.headroom.engine.profile.Steps;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.tree.FlowReport;
import io.headroom.grid.tree.LimitCheck;
import io.headroom.grid.tree.State;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Takes a schedule through its steps. Every figure comes from a power flow of the set points. */
public final class Scheduler {
  /** A limit within this many tolerances counts as reached: 1e-5 p.u., or 0.01% of a rating. */
  private static final double REACHED = -10;

  /** A set point this close to what is available, relatively, is the solver's rounding. */
  private static final double ROUNDING = 1e-5;

  private final Study study;
  private final Steps steps;
  private final StepGrid grid;
  private final FullOutput fullOutput;
  private Optional<FlowResult> firstFlow = Optional.empty();

  public Scheduler(Study study, Steps steps) {
    this.study = study;
    this.steps = steps;
    grid = new StepGrid(study);
    fullOutput = new FullOutput(grid);
    requirePowerFlowAtLightestLoad();
  }

  /** Runs every step. Each solver that it asks for must be new, so that it starts cold. */
  public ScheduleResult run(
      Supplier<HostingSolver> solvers,
      SolverSettings settings,
      Optional<Path> checkpoint,
      Consumer<ScheduleStep> listener) {
    Totals totals = new Totals(study.sites(), steps);
    try (Journal journal =
        checkpoint
            .map(file -> Journal.open(file, Fingerprint.of(grid, steps, settings)))
            .orElse(null)) {
      for (int first = 0; first < steps.count(); first += Block.STEPS) {
        Block block = new Block(solvers, journal == null ? Map.of() : journal.read(first));
        for (int index = first; index < Math.min(first + Block.STEPS, steps.count()); index++) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the schedule was interrupted");
          }
          ScheduleStep step = settle(index, block);
          totals.add(step);
          listener.accept(step);
        }
        if (journal != null) {
          journal.append(first, block.answers());
        }
      }
    }
    List<String> warnings = grid.net.warnings();
    warnings.addAll(grid.sites.warnings());
    warnings.addAll(steps.warnings());
    return totals.result(firstFlow, List.copyOf(warnings));
  }

  static boolean isCurtailed(SiteResult site) {
    return site.pMw() < (1 - ROUNDING) * site.site().capacityMw() - 1e-9;
  }

  private ScheduleStep settle(int index, Block block) {
    double loadFactor = steps.loadFactor(index);
    List<Site> sites = available(index);
    double[] availableMw = sites.stream().mapToDouble(Site::capacityMw).toArray();
    Optional<FullOutput.Settled> full = fullOutput.settle(loadFactor, availableMw);
    if (full.isPresent()) {
      SetPoints answer = new SetPoints(Status.SOLVED, "", availableMw, full.get().qMvar());
      return report(index, sites, answer, Optional.of(full.get().state()));
    }
    SetPoints answer =
        Arrays.stream(availableMw).allMatch(mw -> mw == 0)
            ? SetPoints.idle(
                Status.INFEASIBLE,
                "The limits cannot be kept, and no PV is available to help.",
                sites.size())
            : block.answer(
                index,
                study.withLoadScale(loadScale(index)).withSites(sites),
                () -> collapses(loadFactor));
    return report(index, sites, answer, grid.flow(loadFactor, answer.pMw(), answer.qMvar()));
  }

  private ScheduleStep report(
      int index, List<Site> sites, SetPoints answer, Optional<State> state) {
    List<SiteResult> results =
        IntStream.range(0, sites.size())
            .mapToObj(i -> new SiteResult(sites.get(i), answer.pMw()[i], answer.qMvar()[i]))
            .toList();
    boolean rejected =
        answer.status() == Status.SOLVED && !state.map(LimitCheck::keeps).orElse(false);
    Status status = rejected ? Status.LIMITS_VIOLATED : answer.status();
    List<Limit> limits = List.of();
    if (state.isPresent() && status != Status.SOLVED) {
      limits = LimitCheck.violations(state.get());
    } else if (state.isPresent() && results.stream().anyMatch(Scheduler::isCurtailed)) {
      limits = LimitCheck.beyond(state.get(), REACHED, LimitCheck.Worth.UNKNOWN);
    }
    firstFlow = firstFlow.or(() -> state.map(found -> FlowReport.of(found, List.of())));
    return new ScheduleStep(
        index + 1,
        steps.count(),
        steps.time(index),
        status,
        rejected ? "A power flow of the set points breaks a limit." : answer.message(),
        loadScale(index),
        results,
        state.map(found -> OptionalDouble.of(found.lossMw())).orElse(OptionalDouble.empty()),
        limits);
  }

  /** The sites with what they have available as their capacity. One with no supply has nothing. */
  private List<Site> available(int index) {
    List<Site> sites = new ArrayList<>(study.sites().size());
    for (Site site : study.sites()) {
      int i = sites.size();
      double mw = grid.sites.node(i) < 0 ? 0 : site.capacityMw() * steps.share(i, index);
      sites.add(
          new Site(
              site.name(), site.bus(), mw, site.powerFactor(), site.minShare(), site.profile()));
    }
    return sites;
  }

  private double loadScale(int index) {
    return study.loadScale() * steps.loadFactor(index);
  }

  /** A feeder that collapses in every step is misread, and not merely infeasible. */
  private void requirePowerFlowAtLightestLoad() {
    double lightest =
        IntStream.range(0, steps.count()).mapToDouble(steps::loadFactor).min().orElse(0);
    if (collapses(lightest)) {
      throw grid.collapse(lightest);
    }
  }

  private boolean collapses(double loadFactor) {
    double[] none = new double[study.sites().size()];
    return grid.flow(loadFactor, none, none).isEmpty();
  }
}
