package io.headroom.cli.results;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.digits;
import static io.headroom.cli.output.Text.fixed;
import static io.headroom.cli.output.Text.mw;
import static io.headroom.cli.output.Text.percent;

import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.config.SolverSettings.Method;
import io.headroom.result.Claim;
import io.headroom.result.Deployment;
import io.headroom.result.Dispatch;
import io.headroom.result.Fairness;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.Collections;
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
      sites();
    }
    Method method = report.settings().method();
    if (method == Method.SOCR
        || method == Method.SDR
        || result.status() == Status.LIMITS_VIOLATED) {
      result.claim().ifPresent(this::claim);
    }
    report.flow().ifPresent(flow -> GridSummary.flow(summary, flow));
    if (report.verified()) {
      optimality(result.dispatch().orElseThrow());
    }
    effort();
    result.deployment().ifPresent(this::deployment);
  }

  private void answer() {
    String sites = count(result.sites().size(), "site", "sites");
    summary.paragraph(
        switch (result.status()) {
          case SOLVED -> "Solved: " + sites + " can feed in " + feedIn() + ".";
          case INFEASIBLE -> "Infeasible: " + result.message();
          case NOT_CONVERGED -> "Not converged: " + result.message();
          case LIMITS_VIOLATED -> "Limits violated: " + result.message();
        });
    if (report.verified()) {
      summary.line(
          result.status() == Status.SOLVED
              ? "A power flow of these set points keeps every limit."
              : "The best set points that keep every limit feed in " + feedIn() + ".");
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
                ? " Fairness costs " + mw(fairness.costMw().getAsDouble()) + "."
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
    columns.add(Column.text("Bus", site -> site.site().bus()));
    columns.add(Column.number("Capacity MW", site -> fixed(site.site().capacityMw(), decimals)));
    columns.add(Column.number("Output MW", site -> fixed(site.pMw(), decimals)));
    if (sites.stream().anyMatch(site -> site.qMvar() != 0)) {
      columns.add(Column.number("Mvar", site -> fixed(site.qMvar(), decimals)));
    }
    columns.add(Column.number("Share", site -> percent(SolveReport.share(site))));
    summary.paragraph(many ? "Set points, the most curtailed first:" : "Set points:");
    summary.table(sites, MOST_SITES, columns);
  }

  private void claim(Claim claim) {
    record Row(String figure, String claimed, String real) {}
    var dispatch = result.dispatch();
    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(
            "Objective",
            mw(claim.objectiveMw()),
            dispatch.map(real -> mw(real.objectiveMw())).orElse("-")));
    rows.add(new Row("PV", mw(claim.pvMw()), dispatch.map(real -> mw(real.pvMw())).orElse("-")));
    rows.add(
        new Row("Losses", mw(claim.lossMw()), report.flow().map(f -> mw(f.lossMw())).orElse("-")));
    if (!claim.vmPu().isEmpty()) {
      double highest =
          report.flow().stream()
              .flatMap(flow -> flow.buses().stream())
              .mapToDouble(bus -> bus.vmPu())
              .max()
              .orElse(Double.NaN);
      rows.add(
          new Row(
              "Highest voltage, p.u.", fixed(Collections.max(claim.vmPu()), 4), fixed(highest, 4)));
    }
    summary.paragraph("What the method claims, and what its set points really do:");
    summary.table(
        rows,
        rows.size(),
        List.of(
            Column.text("", Row::figure),
            Column.number("Claimed", Row::claimed),
            Column.number("Power flow", Row::real)));
  }

  private void optimality(Dispatch dispatch) {
    double weight = report.study().lossWeight();
    String what =
        weight == 0 ? "PV" : "PV less " + (weight == 1 ? "" : digits(weight, 6) + " x ") + "losses";
    summary.paragraph("The objective, " + what + ", is " + mw(dispatch.objectiveMw()) + ".");
    if (report.global()) {
      summary.line("It meets the upper bound, so it is the global optimum.");
    } else if (result.upperBoundMw().isPresent()) {
      // The paper's preset may stop anywhere, so its answer is not even a local optimum.
      boolean local = result.status() == Status.SOLVED && !report.settings().paper();
      summary.line(
          (local ? "It is a local optimum. " : "")
              + "No dispatch can beat the upper bound of "
              + mw(result.upperBoundMw().getAsDouble())
              + (result.gapPercent().isPresent()
                  ? ", a gap of " + digits(result.gapPercent().getAsDouble(), 3) + "%."
                  : "."));
    }
  }

  private void effort() {
    List<Double> seconds = report.repeatSeconds().stream().sorted().toList();
    summary.paragraph(
        "Method %s on %s: %s%s in %s s%s."
            .formatted(
                Text.word(report.settings().method()),
                Text.word(report.settings().solver()),
                count(result.rounds().size(), "round", "rounds"),
                result
                    .finish()
                    .map(finish -> " and " + count(finish.steps(), "Newton step", "Newton steps"))
                    .orElse(""),
                digits(seconds.get(seconds.size() / 2), 3),
                seconds.size() > 1 ? ", the median of " + seconds.size() + " solves" : ""));
    result
        .finish()
        .filter(finish -> Double.isFinite(finish.admmObjectiveMw()))
        .ifPresent(
            finish ->
                summary.line(
                    "ADMM stopped at "
                        + mw(finish.admmObjectiveMw())
                        + ", before the Newton steps."));
    result
        .claim()
        .ifPresent(
            claim ->
                summary.line(
                    "Equality error: %s p.u., %s%%."
                        .formatted(
                            digits(claim.absoluteErrorPu(), 2),
                            digits(claim.relativeErrorPercent(), 2))));
  }

  private void deployment(Deployment where) {
    if (where.busesByNode().size() > 1 || where.resends() + where.recoveries() > 0) {
      summary.line(
          "Agents on %s: %s, %s, %s, %s."
              .formatted(
                  count(where.busesByNode().size(), "node", "nodes"),
                  count(where.messages(), "message", "messages"),
                  count(where.bytes(), "byte", "bytes"),
                  count(where.resends(), "resend", "resends"),
                  count(where.recoveries(), "recovery", "recoveries")));
    }
  }
}
