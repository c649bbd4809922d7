package io.headroom.cli.solve;

import io.headroom.cli.output.Columns;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.results.FlowTable;
import io.headroom.config.SolverSettings;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.Dispatch;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of {@code solve}.
 *
 * @param repeatSeconds the time of each solve; the result is the last one's
 */
public record SolveReport(
    Study study, SolverSettings settings, SolveResult result, List<Double> repeatSeconds)
    implements Report {

  /** An objective within this of the upper bound counts as the global optimum. */
  static final double GLOBAL_GAP_PERCENT = 0.01;

  @Override
  public String command() {
    return "solve";
  }

  @Override
  public void json(Json json) {
    new SolveJson(json, this).write();
  }

  /** A row for each site. Each carries the status, so that no set point is used without it. */
  @Override
  public void csv(Csv csv) {
    Map<String, Double> voltages = new HashMap<>();
    for (BusFlow bus : flow().map(FlowResult::buses).orElse(List.of())) {
      voltages.put(bus.bus(), bus.vmPu());
    }
    boolean phased = study.feeder().circuit().isPresent();
    new Columns<SiteResult>()
        .add("bus", site -> site.site().bus())
        .add("name", site -> site.site().name())
        .add("capacity_mw", site -> site.site().capacityMw())
        .add("p_mw", SiteResult::pMw)
        .add("q_mvar", SiteResult::qMvar)
        .add("share", SolveReport::share)
        .add("vm_pu", site -> Optional.ofNullable(voltages.get(site.site().bus())))
        .add("status", site -> result.status())
        .addIf(phased, "phases", site -> site.site().phases())
        .addIf(phased, "connection", site -> site.site().connection())
        .csv(csv, result.sites());
  }

  /** Each bus's power flow, with its sites added up. */
  @Override
  public Features features() {
    if (flow().isEmpty()) {
      return Report.super.features();
    }
    Features features = FlowTable.features(study.feeder(), flow().get());
    Map<String, List<SiteResult>> byBus =
        result.sites().stream().collect(Collectors.groupingBy(site -> site.site().bus()));
    features
        .buses()
        .forEach(
            (bus, row) -> {
              List<SiteResult> here = byBus.getOrDefault(bus, List.of());
              double capacityMw = here.stream().mapToDouble(site -> site.site().capacityMw()).sum();
              double pMw = here.stream().mapToDouble(SiteResult::pMw).sum();
              row.put(
                  "sites",
                  here.stream()
                      .map(site -> site.site().name())
                      .filter(name -> !name.isEmpty())
                      .collect(Collectors.joining(", ")));
              row.put("capacity_mw", capacityMw);
              row.put("p_mw", pMw);
              row.put("q_mvar", here.stream().mapToDouble(SiteResult::qMvar).sum());
              row.put("share", pMw / capacityMw);
              row.put("status", result.status());
            });
    return features;
  }

  @Override
  public void summary(Summary summary) {
    new SolveSummary(summary, this).write();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            result.warnings().stream(), flow().stream().flatMap(flow -> flow.warnings().stream()))
        .distinct()
        .toList();
  }

  Optional<FlowResult> flow() {
    return result.dispatch().map(Dispatch::flow);
  }

  List<Limit> binding() {
    return result.dispatch().map(Dispatch::binding).orElse(List.of());
  }

  List<Limit> violations() {
    return flow().map(FlowResult::violations).orElse(List.of());
  }

  /** Whether there are set points, and their power flow keeps every limit. */
  boolean verified() {
    return flow().isPresent() && violations().isEmpty();
  }

  /** Whether the upper bound proves that no dispatch is better. */
  boolean global() {
    if (result.status() != Status.SOLVED || result.upperBoundMw().isEmpty()) {
      return false;
    }
    double objective = result.dispatch().orElseThrow().objectiveMw();
    return result.upperBoundMw().getAsDouble() - objective
        <= GLOBAL_GAP_PERCENT / 100 * Math.abs(objective) + 1e-9;
  }

  double capacityMw() {
    return study.sites().stream().mapToDouble(Site::capacityMw).sum();
  }

  static double share(SiteResult site) {
    return site.pMw() / site.site().capacityMw();
  }
}
