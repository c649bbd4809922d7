package io.headroom.engine.schedule;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.profile.Steps;
import io.headroom.grid.FlowResult;
import io.headroom.grid.FlowResult.ControlState;
import io.headroom.grid.Site;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Takes a schedule through its steps, and carries the controls' positions from each to the next.
 */
public final class Scheduler {
  private final NetworkModel model;
  private final FastPath fastPath;
  private final Steps steps;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Optional<FlowResult> firstFlow = Optional.empty();
  private List<ControlState> controls = List.of();
  private double[] reported = new double[0];

  /** For a model with nothing settled or held. */
  public Scheduler(NetworkModel model, FastPath fastPath, Steps steps) {
    this.model = model;
    this.fastPath = fastPath;
    this.steps = steps;
    model.requireUsableBands();
    requireSomePowerFlow();
    warnings.addAll(model.warnings());
  }

  /** Runs every step. Each solver that it asks for must be new, so that it starts cold. */
  public void run(
      Supplier<HostingSolver> solvers,
      SolverSettings settings,
      Optional<Path> checkpoint,
      Consumer<SettledStep> listener) {
    Flows flows = new Flows();
    double[] positions = model.operation().positions();
    try (Journal journal =
        checkpoint
            .map(file -> Journal.open(file, ScheduleDigest.of(model, fastPath, steps, settings)))
            .orElse(null)) {
      for (int first = 0; first < steps.count(); first += StepBlock.STEPS) {
        StepBlock block = new StepBlock(solvers, journal == null ? Map.of() : journal.read(first));
        for (int index = first; index < Math.min(first + StepBlock.STEPS, steps.count()); index++) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the schedule was interrupted");
          }
          NetworkModel now =
              model.at(steps.operation(index, positions)).withSites(available(index));
          Step step = new Step(index, now, flows, fastPath, block);
          SettledStep outcome = step.settle();
          step.flow().ifPresent(this::note);
          positions = step.positions();
          listener.accept(outcome);
        }
        if (journal != null && block.hasGrown()) {
          journal.append(first, block.answers());
        }
      }
    }
  }

  /** The power flow of the first step that has one. */
  public Optional<FlowResult> firstFlow() {
    return firstFlow;
  }

  /** Where the controls stand after the latest step. */
  public List<ControlState> controls() {
    return controls;
  }

  /** What is doubtful about the network. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A whole report is made only for the first step, and where the controls have moved. */
  private void note(OperatingPoint flow) {
    double[] positions = flow.model().operation().positions();
    if (firstFlow.isEmpty() || !Arrays.equals(positions, reported)) {
      FlowResult report = flow.report();
      firstFlow = firstFlow.or(() -> Optional.of(report));
      controls = report.controls();
      reported = positions;
      warnings.addAll(report.warnings());
    }
  }

  /** The sites with what they have available as their capacity. One with no supply has nothing. */
  private List<Site> available(int index) {
    List<Site> sites = new ArrayList<>();
    for (Site site : model.study().sites()) {
      int i = sites.size();
      sites.add(
          site.withCapacity(model.supplies(i) ? site.capacityMw() * steps.share(i, index) : 0));
    }
    return sites;
  }

  /** A feeder that collapses at its lightest load too is misread, and not merely infeasible. */
  private void requireSomePowerFlow() {
    if (at(0).idleFlow().isPresent()) {
      return;
    }
    NetworkModel lightest =
        at(
            IntStream.range(0, steps.count())
                .boxed()
                .min(Comparator.comparingDouble(step -> Math.abs(steps.totalLoadFactor(step))))
                .orElse(0));
    if (lightest.idleFlow().isEmpty()) {
      double[] none = new double[model.study().sites().size()];
      throw lightest.collapse(none, none);
    }
  }

  private NetworkModel at(int step) {
    return model.at(steps.operation(step, model.operation().positions()));
  }
}
