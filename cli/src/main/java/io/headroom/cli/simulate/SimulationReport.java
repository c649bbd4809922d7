package io.headroom.cli.simulate;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.fixed;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.GridJson;
import io.headroom.config.Settings;
import io.headroom.config.SimulationSettings;
import io.headroom.grid.Study;
import io.headroom.result.SimulationResult;
import io.headroom.result.SimulationResult.Event;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code simulate}.
 *
 * @param reference a lock-step run over the same links, with no faults
 */
public record SimulationReport(
    Study study, Settings settings, SimulationResult reference, List<SimulatedRun> runs)
    implements Report {
  private static final int ROWS_SHOWN = 20;

  @Override
  public String command() {
    return "simulate";
  }

  @Override
  public void json(Json json) {
    json.put("message", headline());
    json.put("median_simulated_seconds", medianSeconds());
    json.put("largest_deviation_percent", largestDeviationPercent());
    GridJson.study(json, study);
    json.object("network", () -> network(json, settings.simulation()));
    json.object("reference", () -> run(json, plain()));
    json.objects("runs", runs, run -> run(json, run));
  }

  @Override
  public void csv(Csv csv) {
    csv.row(
        List.of(
            ("seed,status,objective_mw,identical,rounds,simulated_seconds,messages,bytes,resends,"
                    + "recoveries,crashes")
                .split(",", -1)));
    for (SimulatedRun run : runs) {
      csv.row(
          run.seed(),
          run.outcome(),
          run.objectiveMw(),
          run.identical(),
          run.rounds(),
          run.simulatedSeconds(),
          run.messages(),
          run.bytes(),
          run.resends(),
          run.recoveries(),
          run.crashes());
    }
  }

  @Override
  public void summary(Summary summary) {
    summary.line(headline());
    SimulatedRun plain = plain();
    summary.line(
        "Without faults, in lock-step: %s, %s MW, %s, %s s."
            .formatted(
                plain.outcome(),
                fixed(plain.objectiveMw(), 4),
                count(plain.rounds(), "round", "rounds"),
                fixed(plain.simulatedSeconds(), 2)));
    summary.paragraph("Runs");
    summary.table(
        runs,
        ROWS_SHOWN,
        List.<Column<SimulatedRun>>of(
            Column.number("seed", run -> Integer.toString(run.seed())),
            Column.text("status", SimulatedRun::outcome),
            Column.number("objective MW", run -> fixed(run.objectiveMw(), 4)),
            Column.number("rounds", run -> Integer.toString(run.rounds())),
            Column.number("seconds", run -> fixed(run.simulatedSeconds(), 2)),
            Column.number("messages", run -> Long.toString(run.messages())),
            Column.number("resends", run -> Long.toString(run.resends())),
            Column.number("crashes", run -> Integer.toString(run.crashes())),
            Column.number("recoveries", run -> Long.toString(run.recoveries()))));
    if (runs.size() == 1 && !runs.get(0).events().isEmpty()) {
      summary.paragraph("Events");
      summary.table(
          runs.get(0).events(),
          ROWS_SHOWN,
          List.<Column<Event>>of(
              Column.number("seconds", event -> fixed(event.seconds(), 2)),
              Column.text("event", Event::text)));
    }
  }

  @Override
  public List<String> warnings() {
    return reference.result().map(SolveResult::warnings).orElse(List.of());
  }

  private String headline() {
    long solved =
        runs.stream().filter(run -> run.status().equals(Optional.of(Status.SOLVED))).count();
    long identical = runs.stream().filter(SimulatedRun::identical).count();
    double deviation = largestDeviationPercent();
    return "%d of %s solved, in a median of %s simulated seconds; %d ended bit for bit as without faults%s."
        .formatted(
            solved,
            count(runs.size(), "run", "runs"),
            fixed(medianSeconds(), 2),
            identical,
            deviation > 0
                ? ", and the objective differs by at most " + Text.digits(deviation, 2) + "%"
                : "");
  }

  private double medianSeconds() {
    double[] sorted = runs.stream().mapToDouble(SimulatedRun::simulatedSeconds).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private double largestDeviationPercent() {
    double expected = plain().objectiveMw();
    return runs.stream()
        .mapToDouble(run -> 100 * Math.abs((run.objectiveMw() - expected) / expected))
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  private SimulatedRun plain() {
    return SimulatedRun.of(reference, reference);
  }

  private void network(Json json, SimulationSettings faults) {
    json.put("nodes", reference.deployment().map(where -> where.busesByNode().size()).orElse(0));
    json.put("max_staleness", settings.rounds().maxStaleness());
    json.put("latency_seconds", faults.latency().toNanos() / 1e9);
    json.put("bandwidth_kbps", faults.bandwidthKbps());
    json.put("loss", faults.loss());
    json.put("duplication", faults.duplication());
    json.put("reordering", faults.reordering());
    json.put("crashes", faults.crashes());
    json.put("slow_replies", faults.slowReplies());
    json.put("slow_nodes", faults.slowNodes());
    json.put("slow_factor", faults.slowFactor());
  }

  private static void run(Json json, SimulatedRun run) {
    json.put("seed", run.seed());
    json.put("status", run.outcome());
    json.put("objective_mw", run.objectiveMw());
    json.put("identical", run.identical());
    json.put("rounds", run.rounds());
    json.put("simulated_seconds", run.simulatedSeconds());
    json.put("messages", run.messages());
    json.put("bytes", run.bytes());
    json.put("resends", run.resends());
    json.put("recoveries", run.recoveries());
    json.put("crashes", run.crashes());
    json.objects(
        "events",
        run.events(),
        event -> {
          json.put("seconds", event.seconds());
          json.put("text", event.text());
        });
  }
}
