package io.headroom.cli.solve;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.digits;
import static io.headroom.cli.output.Text.fixed;
import static io.headroom.cli.output.Text.mw;

import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.config.SolverSettings.Method;
import io.headroom.result.Claim;
import io.headroom.result.Deployment;
import io.headroom.result.Finish;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The end of a solve's summary: how far to trust the answer, and what it took. */
final class MethodSummary {
  private final Summary summary;
  private final SolveReport report;
  private final SolveResult result;

  MethodSummary(Summary summary, SolveReport report) {
    this.summary = summary;
    this.report = report;
    this.result = report.result();
  }

  void write() {
    Method method = report.settings().method();
    if (method == Method.SOCR
        || method == Method.SDR
        || result.status() == Status.LIMITS_VIOLATED) {
      result.claim().ifPresent(this::claim);
    }
    Standing.of(report).ifPresent(summary::paragraph);
    effort();
    result.deployment().ifPresent(this::deployment);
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

  private void effort() {
    List<String> steps = new ArrayList<>();
    if (!result.rounds().isEmpty()) {
      steps.add(count(result.rounds().size(), "round", "rounds") + " of ADMM");
    }
    result
        .finish()
        .ifPresent(finish -> steps.add(count(finish.steps(), "Newton step", "Newton steps")));
    List<Double> seconds = report.repeatSeconds().stream().sorted().toList();
    summary.paragraph(
        "Method %s on the %s solver took %s s%s%s."
            .formatted(
                Text.word(report.settings().method()),
                Text.word(report.settings().solver()),
                digits(seconds.get(seconds.size() / 2), 3),
                seconds.size() > 1 ? " (the median of " + seconds.size() + ")" : "",
                steps.isEmpty() ? "" : ": " + String.join(", then ", steps)));
    result.finish().ifPresent(this::finish);
    result.claim().ifPresent(this::equality);
  }

  private void finish(Finish finish) {
    if (Double.isFinite(finish.admmObjectiveMw())) {
      summary.line(
          "Before the Newton steps, the unverified objective was "
              + mw(finish.admmObjectiveMw())
              + ".");
    }
  }

  private void equality(Claim claim) {
    summary.line(
        "The nonconvex equations' error is %s p.u., or %s%%."
            .formatted(
                digits(claim.absoluteErrorPu(), 2), digits(claim.relativeErrorPercent(), 2)));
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
