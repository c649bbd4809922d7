package io.headroom.cli.schedule;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.fixed;
import static java.util.Comparator.comparingDouble;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Assumptions.Term;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.BusBook;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.GridSummary;
import io.headroom.engine.ScheduleResult;
import io.headroom.engine.ScheduleResult.Failure;
import io.headroom.engine.ScheduleResult.LimitHours;
import io.headroom.engine.ScheduleResult.SiteEnergy;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Study;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** The totals of {@code schedule}. {@link StepLog} writes its steps. */
public record ScheduleReport(Study study, ScheduleResult result) implements Report {
  private static final int MOST_SITES = 20;
  private static final int MOST_LIMITS = 10;

  @Override
  public String command() {
    return "schedule";
  }

  @Override
  public void assume(Assumptions assumptions) {
    if (!result.loads().isEmpty()) {
      assumptions.set(Term.LOAD, assumptions.get(Term.LOAD) + ": " + result.loads());
    }
    if (!result.existingGeneration().isEmpty()) {
      assumptions.set(Term.EXISTING_GENERATION, result.existingGeneration());
    }
    if (study.controls() != Study.Controls.OFF) {
      assumptions.set(
          Term.CONTROLS,
          assumptions.get(Term.CONTROLS) + "; in each step, from where the last one left them");
    }
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    json.put("status", result.status());
    json.put("steps", result.steps());
    json.put("step_hours", result.stepHours());
    json.put("first_time", result.firstTime());
    json.put("last_time", result.lastTime());
    json.put("curtailed_steps", result.curtailedSteps());
    json.put("infeasible_steps", result.infeasibleSteps());
    json.put("unverified_steps", result.unverifiedSteps());
    energy(json, result.availableMwh(), result.curtailedMwh());
    json.put("loss_mwh", result.lossMwh());
    json.objects(
        "sites",
        result.sites(),
        site -> {
          json.put("name", site.site().name());
          json.put("bus", site.site().bus());
          json.put("capacity_mw", site.site().capacityMw());
          json.put("profile", site.site().profile());
          energy(json, site.availableMwh(), site.curtailedMwh());
          json.put("curtailed_hours", site.curtailedHours());
        });
    hours(json, "binding", result.binding());
    hours(json, "violations", result.violations());
    hours(json, "held", result.held());
    json.objects(
        "failures",
        result.failures(),
        failure -> {
          json.put("step", failure.step());
          json.put("time", failure.time());
          json.put("status", failure.status());
          json.put("message", failure.message());
        });
    json.objects(
        "days",
        result.days(),
        day -> {
          json.put("date", day.date());
          json.numbers("available_mwh", day.availableMwh());
          json.numbers("curtailed_mwh", day.curtailedMwh());
          json.numbers("infeasible_hours", day.infeasibleHours());
        });
    layout(json);
  }

  @Override
  public void csv(Csv csv) {
    throw new IllegalStateException("a schedule's table is written step by step");
  }

  @Override
  public void summary(Summary summary) {
    int decimals = Text.decimalsFor(result.availableMwh()) - (result.availableMwh() >= 100 ? 2 : 0);
    summary.paragraph(
        "Of %s MWh of PV on %s, %s MWh (%s) must be curtailed, in %d of %s from %s to %s."
            .formatted(
                fixed(result.availableMwh(), decimals),
                study.feeder().name(),
                fixed(result.curtailedMwh(), decimals),
                share(result.curtailedMwh(), result.availableMwh()),
                result.curtailedSteps(),
                count(result.steps(), "step", "steps"),
                result.firstTime(),
                result.lastTime()));
    summary.line(verdict());
    summary.paragraph("By site, the most curtailed first:");
    summary.table(
        result.sites().stream().sorted(comparingDouble(site -> -site.curtailedMwh())).toList(),
        MOST_SITES,
        List.<Column<SiteEnergy>>of(
            Column.text("Site", site -> site.site().name()),
            Column.text("Bus", site -> site.site().bus()),
            Column.number("Available MWh", site -> fixed(site.availableMwh(), decimals)),
            Column.number("Curtailed MWh", site -> fixed(site.curtailedMwh(), decimals)),
            Column.number("Share", site -> share(site.curtailedMwh(), site.availableMwh())),
            Column.number("Hours", site -> fixed(site.curtailedHours(), 2))));
    hours(summary, "What causes the curtailment:", result.binding());
    hours(summary, "What is broken in the steps that are not solved:", result.violations());
    hours(summary, "What is broken with no new PV, and is held where it is:", result.held());
  }

  /** Whether the steps keep the limits, in a sentence or two. */
  public String verdict() {
    if (result.failures().isEmpty()) {
      return "A power flow of every step keeps every limit" + Assumptions.caveat(study);
    }
    Failure first = result.failures().get(0);
    StringJoiner faults = new StringJoiner(" and ");
    if (result.infeasibleSteps() > 0) {
      faults.add(count(result.infeasibleSteps(), "step is", "steps are") + " infeasible");
    }
    if (result.unverifiedSteps() > 0) {
      faults.add(count(result.unverifiedSteps(), "step is", "steps are") + " not solved");
    }
    return "%s, and %s. The first is step %d, at %s: %s"
        .formatted(
            faults,
            result.unverifiedSteps() > 0
                ? "the curtailment may be less than is counted"
                : "given the most PV that worsens nothing",
            first.step(),
            first.time(),
            first.message());
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  private void layout(Json json) {
    BusBook book = new BusBook(study.feeder());
    json.objects(
        "buses",
        result.firstFlow().map(FlowResult::buses).orElse(List.of()),
        bus -> {
          json.put("bus", bus.bus());
          book.keys(json, bus.bus());
          json.put("upstream", bus.upstream());
          json.put("distance_pu", bus.distancePu());
        });
    json.objects(
        "branches",
        result.firstFlow().map(FlowResult::branches).orElse(List.of()),
        branch -> {
          json.put("branch", branch.branch());
          json.put("from", branch.from());
          json.put("to", branch.to());
        });
  }

  private static void energy(Json json, double availableMwh, double curtailedMwh) {
    json.put("available_mwh", availableMwh);
    json.put("delivered_mwh", availableMwh - curtailedMwh);
    json.put("curtailed_mwh", curtailedMwh);
  }

  private static void hours(Json json, String key, List<LimitHours> limits) {
    json.objects(
        key,
        limits,
        limit -> {
          json.put("kind", limit.kind());
          json.put("at", limit.at());
          json.put("phase", limit.phase());
          json.put("hours", limit.hours());
        });
  }

  private static void hours(Summary summary, String title, List<LimitHours> limits) {
    if (!limits.isEmpty()) {
      summary.paragraph(title);
      summary.table(
          limits,
          MOST_LIMITS,
          List.of(
              Column.text("Limit", ScheduleReport::name),
              Column.number("Hours", limit -> fixed(limit.hours(), 2))));
    }
  }

  private static String name(LimitHours limit) {
    return GridSummary.name(
        new Limit(limit.kind(), limit.at(), 0, 0, OptionalDouble.empty(), limit.phase()));
  }

  private static String share(double part, double whole) {
    return Text.percent(whole == 0 ? 0 : part / whole);
  }
}
