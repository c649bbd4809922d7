package io.headroom.cli.flow;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.GridSummary;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** The result of {@code flow}. */
public record FlowReport(Study study, FlowResult flow) implements Report {
  private static final Comparator<BranchFlow> BY_LOADING =
      Comparator.<BranchFlow>comparingDouble(branch -> branch.loading().orElse(0))
          .thenComparingDouble(BranchFlow::currentMva);

  @Override
  public String command() {
    return "flow";
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    json.put("pv_mw", pvMw());
    json.put("loss_mw", flow.lossMw());
    json.put("import_mw", flow.importMw());
    GridJson.limits(json, "violations", flow.violations());
    GridJson.conditions(json, Optional.of(flow));
    json.objects(
        "sites",
        study.sites(),
        site -> GridJson.site(json, new SiteResult(site, site.capacityMw(), 0)));
    json.objects("buses", flow.buses(), bus -> GridJson.bus(json, bus));
    json.objects("branches", flow.branches(), branch -> GridJson.branch(json, branch));
  }

  /** A row for each bus, with the branch that feeds it: of parallel ones, the most loaded. */
  @Override
  public void csv(Csv csv) {
    Map<List<String>, BranchFlow> between = new HashMap<>();
    for (BranchFlow branch : flow.branches()) {
      between.merge(List.of(branch.from(), branch.to()), branch, BinaryOperator.maxBy(BY_LOADING));
      between.merge(List.of(branch.to(), branch.from()), branch, BinaryOperator.maxBy(BY_LOADING));
    }
    csv.row(
        "bus",
        "vm_pu",
        "va_degree",
        "vmin_pu",
        "vmax_pu",
        "upstream",
        "branch",
        "current_mva",
        "loading");
    for (BusFlow bus : flow.buses()) {
      Optional<BranchFlow> feed = bus.upstream().map(up -> between.get(List.of(bus.bus(), up)));
      csv.row(
          bus.bus(),
          bus.vmPu(),
          bus.vaDegree(),
          GridJson.vminPu(bus),
          bus.vmaxPu(),
          bus.upstream(),
          feed.map(BranchFlow::branch),
          feed.map(BranchFlow::currentMva),
          feed.map(BranchFlow::loading));
    }
  }

  @Override
  public void summary(Summary summary) {
    summary.paragraph(
        "%s (%s%s) %s."
            .formatted(
                study.feeder().name(),
                Text.count(flow.buses().size(), "bus", "buses"),
                study.sites().isEmpty() ? "" : ", " + Text.mw(pvMw()) + " of PV",
                flow.violations().isEmpty() ? "keeps every limit" : "does not keep its limits"));
    GridSummary.flow(summary, flow);
    GridSummary.violations(summary, flow.violations());
  }

  @Override
  public List<String> warnings() {
    return flow.warnings();
  }

  private double pvMw() {
    return study.sites().stream().mapToDouble(Site::capacityMw).sum();
  }
}
