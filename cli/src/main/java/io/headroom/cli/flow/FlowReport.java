package io.headroom.cli.flow;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.FlowTable;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.GridSummary;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import java.util.List;
import java.util.Optional;

/** The result of {@code flow}. */
public record FlowReport(Study study, FlowResult flow) implements Report {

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
    GridJson.network(json, study.feeder(), Optional.of(flow));
  }

  @Override
  public void csv(Csv csv) {
    FlowTable.columns(study.feeder(), flow).csv(csv, flow.buses());
  }

  @Override
  public Features features() {
    return FlowTable.features(study.feeder(), flow);
  }

  @Override
  public void summary(Summary summary) {
    summary.paragraph(
        "%s (%s%s) %s"
            .formatted(
                study.feeder().name(),
                Text.count(flow.buses().size(), "bus", "buses"),
                study.sites().isEmpty() ? "" : ", " + Text.mw(pvMw()) + " of PV",
                flow.violations().isEmpty()
                    ? "keeps every limit" + Assumptions.caveat(study)
                    : "does not keep its limits."));
    GridSummary.flow(summary, study.feeder(), flow);
    GridSummary.violations(summary, flow.violations());
    GridSummary.conditions(summary, flow);
  }

  @Override
  public List<String> warnings() {
    return flow.warnings();
  }

  private double pvMw() {
    return study.sites().stream().mapToDouble(Site::capacityMw).sum();
  }
}
