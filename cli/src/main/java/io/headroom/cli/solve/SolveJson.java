package io.headroom.cli.solve;

import io.headroom.cli.output.Json;
import io.headroom.cli.results.GridJson;
import io.headroom.config.SolverSettings;
import io.headroom.grid.FlowResult;
import io.headroom.result.Claim;
import io.headroom.result.Deployment;
import io.headroom.result.Dispatch;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The keys of a solve. Each is always there, as null or an empty list where it has no value. */
public final class SolveJson {
  private final Json json;
  private final SolveReport report;
  private final SolveResult result;

  SolveJson(Json json, SolveReport report) {
    this.json = json;
    this.report = report;
    this.result = report.result();
  }

  /** Writes the keys of one round. */
  public static void round(Json json, Round round) {
    json.put("round", round.number());
    json.put("primal_residual", round.primalResidual());
    json.put("dual_residual", round.dualResidual());
    json.put("objective_mw", round.objectiveMw());
    json.put("pv_mw", round.pvMw());
    json.put("loss_mw", round.lossMw());
    json.put("seconds", round.seconds());
  }

  void write() {
    answer();
    GridJson.study(json, report.study());
    json.object("settings", () -> settings(report.settings()));
    method();
    GridJson.limits(json, "binding", report.binding());
    GridJson.limits(json, "violations", report.violations());
    GridJson.conditions(json, report.flow());
    json.objects("sites", result.sites(), site -> GridJson.site(json, site));
    GridJson.network(json, report.study().feeder(), report.flow());
    json.objects("history", result.rounds(), round -> round(json, round));
    json.object("deployment", result.deployment(), this::deployment);
  }

  private void answer() {
    json.put("status", result.status());
    json.put("stop_reason", result.stopReason());
    json.put("message", result.message());
    json.put("verified", report.verified());
    figure("objective_mw", result.dispatch().map(Dispatch::objectiveMw));
    figure("pv_mw", result.dispatch().map(Dispatch::pvMw));
    json.put("capacity_mw", report.capacityMw());
    figure("loss_mw", report.flow().map(FlowResult::lossMw));
    figure("import_mw", report.flow().map(FlowResult::importMw));
    json.put("upper_bound_mw", result.upperBoundMw());
    json.put("relaxation_bound_mw", result.relaxationBoundMw());
    json.put("gap_percent", result.gapPercent());
    json.put("global_optimum", report.global());
    json.strings(
        "notes",
        Stream.concat(Standing.of(report).stream(), Standing.lossWeight(report).stream()).toList());
    json.object(
        "fairness",
        result.fairness(),
        fairness -> {
          json.put("share", fairness.share());
          json.put("cost_mw", fairness.costMw());
        });
  }

  private void method() {
    json.put("rounds", result.rounds().size());
    figure("absolute_error_pu", result.claim().map(Claim::absoluteErrorPu));
    figure("relative_error_percent", result.claim().map(Claim::relativeErrorPercent));
    json.object(
        "finish",
        result.finish(),
        finish -> {
          json.put("steps", finish.steps());
          json.put("admm_objective_mw", finish.admmObjectiveMw());
          json.put("admm_relative_error_percent", finish.admmRelativeErrorPercent());
        });
    json.object(
        "claim",
        result.claim(),
        claim -> {
          json.put("objective_mw", claim.objectiveMw());
          json.put("pv_mw", claim.pvMw());
          json.put("loss_mw", claim.lossMw());
          json.numbers("vm_pu", claim.vmPu());
          json.numbers("error_pu", claim.errorPu());
        });
    json.put("solve_seconds", result.seconds());
    json.numbers("repeat_seconds", report.repeatSeconds());
  }

  private void settings(SolverSettings settings) {
    json.put("method", settings.method());
    json.put("solver", settings.solver());
    json.put("preset", settings.paper() ? "paper" : "default");
    json.put("rho", settings.rho());
    json.put("tolerance", settings.tolerance());
    json.put("max_rounds", settings.maxRounds());
    json.put("finish", settings.finish());
    json.put("bound", settings.bounded());
    json.put("certify_percent", settings.certifyPercent());
    json.put("refinement", settings.refinement());
    json.put("time_limit_seconds", settings.timeLimit().toMillis() / 1e3);
  }

  private void deployment(Deployment deployment) {
    json.put("messages", deployment.messages());
    json.put("bytes", deployment.bytes());
    json.put("resends", deployment.resends());
    json.put("recoveries", deployment.recoveries());
    json.put("exchange_seconds", deployment.exchangeSeconds());
    json.objects(
        "nodes",
        new TreeMap<>(deployment.busesByNode()).entrySet(),
        node -> {
          json.put("name", node.getKey());
          json.strings("buses", node.getValue());
        });
  }

  private void figure(String key, Optional<Double> value) {
    json.put(key, value.orElse(Double.NaN).doubleValue());
  }
}
