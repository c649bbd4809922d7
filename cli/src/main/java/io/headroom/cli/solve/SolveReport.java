package io.headroom.cli.solve;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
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
    csv.row("bus", "name", "capacity_mw", "p_mw", "q_mvar", "share", "vm_pu", "status");
    for (SiteResult site : result.sites()) {
      csv.row(
          site.site().bus(),
          site.site().name(),
          site.site().capacityMw(),
          site.pMw(),
          site.qMvar(),
          share(site),
          Optional.ofNullable(voltages.get(site.site().bus())),
          result.status());
    }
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
