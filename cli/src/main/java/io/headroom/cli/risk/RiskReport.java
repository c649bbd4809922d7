package io.headroom.cli.risk;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.GridSummary;
import io.headroom.cli.results.SearchWords;
import io.headroom.engine.Risk;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The result of {@code risk}. */
record RiskReport(Study study, Risk risk) implements Report {
  private static final int MOST_LIMITS = 10;

  /** A limit, and the share of the samples in which it breaks first. */
  private record First(Limit limit, double share) {}

  @Override
  public String command() {
    return "risk";
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    json.put("site_kw", 1000 * risk.siteMw());
    json.put("roofs", risk.roofs());
    json.put("samples", risk.samples().size());
    json.put("seed", risk.seed());
    json.put("pv_mw", study.sites().stream().mapToDouble(Site::capacityMw).sum());
    for (int percent : new int[] {5, 50, 95}) {
      json.put("p" + percent + "_mw", risk.percentileMw(percent));
    }
    json.put("unlimited_share", risk.shareUnlimited());
    json.put("collapse_share", collapseShare());
    json.put("risk_seconds", risk.seconds());
    json.objects(
        "limits",
        firsts(),
        first -> {
          json.put("kind", first.limit.kind());
          json.put("at", first.limit.at());
          json.put("phase", first.limit.phase());
          json.put("share", first.share);
        });
    json.numbers(
        "samples_mw",
        risk.samples().stream().map(sample -> sample.roofs() * risk.siteMw()).toList());
    GridJson.limits(json, "violations", risk.before().violations());
    GridJson.conditions(json, Optional.of(risk.before()));
    GridJson.network(json, study.feeder(), Optional.of(risk.before()));
  }

  @Override
  public void csv(Csv csv) {
    csv.row("sample", "roofs", "connected_mw", "limit", "limit_at", "limit_phase");
    int number = 0;
    for (Risk.Sample sample : risk.samples()) {
      csv.row(
          ++number,
          sample.roofs(),
          sample.roofs() * risk.siteMw(),
          collapses(sample) ? "collapse" : sample.limit().map(Limit::kind),
          sample.limit().map(Limit::at),
          sample.limit().flatMap(Limit::phase));
    }
  }

  @Override
  public void summary(Summary summary) {
    String roofs =
        Text.count(risk.roofs(), "roof", "roofs")
            + " of "
            + Text.digits(1000 * risk.siteMw(), 6)
            + " kW";
    String all = Text.mw(risk.roofs() * risk.siteMw());
    String orders = Text.count(risk.samples().size(), "random order", "random orders");
    if (risk.shareUnlimited() == 1) {
      summary.paragraph(
          "All %s (%s) fit in each of %s%s"
              .formatted(roofs, all, orders, Assumptions.caveat(study)));
    } else {
      summary.paragraph(
          "In 95%% of %s, at least %s connects before a limit breaks%s"
              .formatted(orders, Text.mw(risk.percentileMw(5)), Assumptions.caveat(study)));
      summary.line(
          "In half of them %s does, and in 5%% %s, of %s (%s)."
              .formatted(
                  Text.mw(risk.percentileMw(50)), Text.mw(risk.percentileMw(95)), roofs, all));
      if (risk.shareUnlimited() > 0) {
        summary.line(
            "In "
                + Text.percent(risk.shareUnlimited())
                + " every roof fits, and counts as that total.");
      }
      if (collapseShare() > 0) {
        summary.line(
            "In "
                + Text.percent(collapseShare())
                + " the voltage collapses before a limit breaks.");
      }
    }
    if (!firsts().isEmpty()) {
      summary.paragraph("What breaks first:");
      summary.table(
          firsts(),
          MOST_LIMITS,
          List.of(
              Summary.Column.text("Limit", first -> GridSummary.name(first.limit)),
              Summary.Column.number("Samples", first -> Text.percent(first.share))));
    }
    SearchWords.brokenAlready(summary, risk.before().violations());
    GridSummary.conditions(summary, risk.before());
  }

  @Override
  public List<String> warnings() {
    return risk.warnings();
  }

  private boolean collapses(Risk.Sample sample) {
    return sample.limit().isEmpty() && sample.roofs() < risk.roofs();
  }

  private double collapseShare() {
    return risk.samples().stream().filter(this::collapses).count() / (double) risk.samples().size();
  }

  private List<First> firsts() {
    return risk.samples().stream()
        .flatMap(sample -> sample.limit().stream())
        .collect(Collectors.groupingBy(GridSummary::name, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(same -> new First(same.get(0), same.size() / (double) risk.samples().size()))
        .sorted(Comparator.comparingDouble(first -> -first.share))
        .toList();
  }
}
