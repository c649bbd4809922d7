package io.headroom.cli.solve;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.fixed;
import static io.headroom.cli.output.Text.mw;
import static io.headroom.cli.output.Text.percent;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.BusBook;
import io.headroom.cli.results.GridSummary;
import io.headroom.grid.Site;
import io.headroom.result.Fairness;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A solve for a planner: the answer, what stops more, the sites, and how far to trust it. */
final class SolveSummary {
  private static final int MOST_SITES = 20;

  private final Summary summary;
  private final SolveReport report;
  private final SolveResult result;

  SolveSummary(Summary summary, SolveReport report) {
    this.summary = summary;
    this.report = report;
    this.result = report.result();
  }

  void write() {
    answer();
    result.fairness().ifPresent(this::fairness);
    GridSummary.violations(summary, report.violations());
    if (report.verified()) {
      GridSummary.binding(summary, report.binding());
      Standing.lossWeight(report).ifPresent(summary::paragraph);
      sites();
    }
    report.flow().ifPresent(flow -> GridSummary.flow(summary, report.study().feeder(), flow));
    report.flow().ifPresent(flow -> GridSummary.conditions(summary, flow));
    new MethodSummary(summary, report).write();
  }

  private void answer() {
    String sites = count(result.sites().size(), "site", "sites");
    summary.paragraph(
        switch (result.status()) {
          case SOLVED ->
              report.settings().paper()
                  ? "Solved with the paper's preset: " + sites + " at " + feedIn() + "."
                  : "Solved: " + sites + " can feed in " + feedIn() + ".";
          case INFEASIBLE -> "Infeasible. " + result.message();
          case NOT_CONVERGED -> "Not converged. " + result.message();
          case LIMITS_VIOLATED -> "Limits violated. " + result.message();
        });
    if (report.verified()) {
      summary.line(
          result.status() == Status.SOLVED
              ? "A power flow of these set points keeps every limit"
                  + Assumptions.caveat(report.study())
              : "These set points feed in " + feedIn() + ".");
    }
  }

  private String feedIn() {
    double pvMw = result.dispatch().orElseThrow().pvMw();
    double capacityMw = report.capacityMw();
    return pvMw >= capacityMw * (1 - 1e-6)
        ? "the full " + mw(capacityMw)
        : "%s of %s (%s)".formatted(mw(pvMw), mw(capacityMw), percent(pvMw / capacityMw));
  }

  private void fairness(Fairness fairness) {
    summary.line(
        "Every site has at least %s of its capacity.".formatted(percent(fairness.share()))
            + (fairness.costMw().isPresent()
                ? " Fairness costs "
                    + mw(fairness.costMw().getAsDouble())
                    + (report.study().lossWeight() > 0 ? "  of PV less losses." : ".")
                : ""));
  }

  private void sites() {
    List<SiteResult> sites = new ArrayList<>(result.sites());
    if (sites.isEmpty()) {
      return;
    }
    boolean many = sites.size() > MOST_SITES;
    if (many) {
      sites.sort(Comparator.comparingDouble(site -> site.pMw() - site.site().capacityMw()));
    }
    int decimals = Text.decimalsFor(report.capacityMw() / sites.size());
    List<Column<SiteResult>> columns = new ArrayList<>();
    if (sites.stream().anyMatch(site -> !site.site().name().isEmpty())) {
      columns.add(Column.text("Site", site -> site.site().name()));
    }
    BusBook book = new BusBook(report.study().feeder());
    columns.add(Column.text("Bus", site -> book.label(site.site().bus())));
    if (sites.stream().anyMatch(site -> !site.site().phases().isEmpty())) {
      columns.add(
          Column.text(
              "Phases",
              site ->
                  site.site().phases()
                      + (site.site().connection() == Site.Connection.DELTA ? " delta" : "")));
    }
    columns.add(Column.number("Capacity MW", site -> fixed(site.site().capacityMw(), decimals)));
    columns.add(Column.number("Output MW", site -> fixed(site.pMw(), decimals)));
    if (sites.stream().anyMatch(site -> site.qMvar() != 0)) {
      columns.add(Column.number("Mvar", site -> fixed(site.qMvar(), decimals)));
    }
    columns.add(Column.number("Share", site -> percent(SolveReport.share(site))));
    summary.paragraph(many ? "Set points, the most curtailed first:" : "Set points:");
    summary.table(sites, MOST_SITES, columns);
  }
}
