package io.headroom.engine;

import io.headroom.engine.ScheduleResult.Day;
import io.headroom.engine.ScheduleResult.Failure;
import io.headroom.engine.ScheduleResult.LimitHours;
import io.headroom.engine.ScheduleResult.SiteEnergy;
import io.headroom.engine.profile.Steps;
import io.headroom.engine.schedule.SettledStep;
import io.headroom.grid.FlowResult;
import io.headroom.grid.FlowResult.ControlState;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Adds up the steps of a schedule as they come. */
final class ScheduleTotals {
  private static final int FAILURES_KEPT = 100;
  private static final long HOUR = 3600;
  private static final int HOURS = 24;

  private record Place(Limit.Kind kind, String at, Optional<String> phase) {}

  private final Study study;
  private final List<Site> sites;
  private final Steps steps;
  private final double stepHours;
  private final double[] availableMwh;
  private final double[] curtailedMwh;
  private final int[] siteSteps;
  private final Map<Place, Integer> binding = new LinkedHashMap<>();
  private final Map<Place, Integer> broken = new LinkedHashMap<>();
  private final Map<Place, Integer> held = new LinkedHashMap<>();

  /** By day: available energy, curtailed energy and infeasible time, each by hour. */
  private final Map<Long, double[][]> days = new TreeMap<>();

  private final List<Failure> failures = new ArrayList<>();
  private double lossMwh;
  private int curtailed;
  private int infeasible;
  private int unverified;
  private int brokenAnyway;

  ScheduleTotals(Study study, Steps steps) {
    this.study = study;
    sites = study.sites();
    this.steps = steps;
    stepHours = (double) steps.seconds() / HOUR;
    availableMwh = new double[sites.size()];
    curtailedMwh = new double[sites.size()];
    siteSteps = new int[sites.size()];
  }

  /** Counts a step, and returns it as users see it. */
  ScheduleStep add(SettledStep outcome, List<ControlState> controls) {
    boolean solved = outcome.status() == Status.SOLVED;
    boolean isInfeasible = outcome.status() == Status.INFEASIBLE;
    int index = outcome.index();
    ScheduleStep step =
        new ScheduleStep(
            index + 1,
            steps.count(),
            steps.time(index),
            outcome.status(),
            outcome.message(),
            study.loadScale() * steps.totalLoadFactor(index),
            outcome.sites(),
            outcome.lossMw(),
            solved ? outcome.binding() : outcome.broken(),
            controls);
    for (int i = 0; i < sites.size(); i++) {
      SiteResult site = step.sites().get(i);
      availableMwh[i] += site.site().capacityMw() * stepHours;
      curtailedMwh[i] += SettledStep.curtailedMw(site) * stepHours;
      siteSteps[i] += SettledStep.curtailedMw(site) > 0 ? 1 : 0;
    }
    lossMwh += step.lossMw().orElse(0) * stepHours;
    curtailed += step.curtailedMw() > 0 ? 1 : 0;
    infeasible += isInfeasible ? 1 : 0;
    unverified += solved || isInfeasible ? 0 : 1;
    count(binding, outcome.binding());
    count(broken, outcome.broken());
    if (study.holdsExistingViolations()) {
      count(held, outcome.existing());
    } else if (!solved && !outcome.existing().isEmpty()) {
      brokenAnyway++;
    }
    if (!solved && failures.size() < FAILURES_KEPT) {
      failures.add(new Failure(step.number(), step.time(), step.status(), step.message()));
    }
    spread(index, step.availableMw(), step.curtailedMw(), isInfeasible ? 1 : 0);
    return step;
  }

  ScheduleResult result(Optional<FlowResult> firstFlow, List<String> ofNetwork) {
    List<String> warnings = new ArrayList<>(ofNetwork);
    warnings.addAll(steps.warnings());
    if (brokenAnyway > 0) {
      warnings.add(
          "in %d of the steps that are not solved, limits are broken with no new PV too; with `existing-violations` hold, the PV only has to make nothing worse"
              .formatted(brokenAnyway));
    }
    return new ScheduleResult(
        unverified > 0 ? Status.NOT_CONVERGED : infeasible > 0 ? Status.INFEASIBLE : Status.SOLVED,
        steps.count(),
        stepHours,
        steps.time(0),
        steps.time(steps.count() - 1),
        curtailed,
        infeasible,
        unverified,
        lossMwh,
        IntStream.range(0, sites.size()).mapToObj(this::energy).toList(),
        hours(binding),
        hours(broken),
        days.entrySet().stream().map(day -> day(day.getKey(), day.getValue())).toList(),
        List.copyOf(failures),
        firstFlow,
        List.copyOf(warnings),
        hours(held),
        steps.loadsFollow(),
        steps.generationFollows());
  }

  /** A branch counts once in a step, though both its ends are limited. */
  private static void count(Map<Place, Integer> counts, List<Limit> limits) {
    limits.stream()
        .map(limit -> new Place(limit.kind(), limit.at(), limit.phase()))
        .distinct()
        .forEach(place -> counts.merge(place, 1, Integer::sum));
  }

  /** Shares a step's rates among the clock hours that it covers. */
  private void spread(int index, double... rates) {
    long end = steps.wallSeconds(index) + steps.seconds();
    for (long from = steps.wallSeconds(index); from < end; ) {
      long hour = Math.floorDiv(from, HOUR);
      long to = Math.min(end, (hour + 1) * HOUR);
      double[][] day =
          days.computeIfAbsent(Math.floorDiv(hour, HOURS), d -> uncovered(rates.length));
      int at = Math.floorMod(hour, HOURS);
      for (int i = 0; i < rates.length; i++) {
        day[i][at] = (Double.isNaN(day[i][at]) ? 0 : day[i][at]) + rates[i] * (to - from) / HOUR;
      }
      from = to;
    }
  }

  private static double[][] uncovered(int rows) {
    double[][] day = new double[rows][HOURS];
    Arrays.stream(day).forEach(row -> Arrays.fill(row, Double.NaN));
    return day;
  }

  private Day day(long number, double[][] rows) {
    List<List<Double>> lists =
        Arrays.stream(rows).map(r -> Arrays.stream(r).boxed().toList()).toList();
    return new Day(steps.day(number * HOURS * HOUR), lists.get(0), lists.get(1), lists.get(2));
  }

  private SiteEnergy energy(int i) {
    return new SiteEnergy(sites.get(i), availableMwh[i], curtailedMwh[i], siteSteps[i] * stepHours);
  }

  private List<LimitHours> hours(Map<Place, Integer> counts) {
    return counts.entrySet().stream()
        .map(
            e ->
                new LimitHours(
                    e.getKey().kind, e.getKey().at, e.getValue() * stepHours, e.getKey().phase))
        .sorted(Comparator.comparingDouble(LimitHours::hours).reversed())
        .toList();
  }
}
