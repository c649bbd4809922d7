package io.headroom.cli.connect;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Columns;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.results.FlowTable;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.SearchWords;
import io.headroom.engine.BusCapacity;
import io.headroom.engine.Connection;
import io.headroom.engine.Connections;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The result of {@code connect}. */
record ConnectReport(Connections answers) implements Report {
  private static final Columns<Connection> COLUMNS =
      new Columns<Connection>()
          .add("name", one -> one.request().name())
          .add("bus", one -> one.request().bus())
          .add("requested_mw", one -> one.request().capacityMw())
          .add("granted_mw", Connection::grantedMw)
          .add("fits", Connection::fits)
          .add("limit", one -> stop(one).flatMap(SearchWords::limit))
          .add("limit_at", one -> stop(one).flatMap(BusCapacity::limitAt))
          .add("limit_on", one -> stop(one).flatMap(SearchWords::element))
          .add("limit_phase", one -> stop(one).flatMap(BusCapacity::limitPhase))
          .add("load_case", one -> one.room().loadScale())
          .add("room_mw", one -> one.room().capacityMw())
          .add("q_mvar", Connection::qMvar)
          .add(
              "phases",
              one -> Optional.of(one.request().phases()).filter(phases -> !phases.isEmpty()))
          .add("fits_at_power_factor", one -> one.remedies().map(Connection.Remedies::powerFactor))
          .add(
              "flexible_available_mwh", one -> flexible(one).map(Connection.Flexible::availableMwh))
          .add("flexible_lost_mwh", one -> flexible(one).map(Connection.Flexible::lostMwh))
          .add(
              "remedies",
              one ->
                  one.remedies()
                      .map(remedies -> String.join(" ", ConnectSummary.remedies(remedies))));

  @Override
  public String command() {
    return "connect";
  }

  @Override
  public Study study() {
    return answers.study();
  }

  @Override
  public void assume(Assumptions assumptions) {
    assumptions.setLoadCases(answers.options().loadCases());
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study());
    SearchWords.options(json, answers.options());
    json.put(
        "requested_mw",
        answers.requests().stream().mapToDouble(one -> one.request().capacityMw()).sum());
    json.put("granted_mw", answers.requests().stream().mapToDouble(Connection::grantedMw).sum());
    json.put("connect_seconds", answers.seconds());
    json.objects(
        "requests",
        answers.requests(),
        one -> {
          json.putAll(COLUMNS.row(one));
          json.object(
              "easing",
              one.remedies().flatMap(Connection.Remedies::easing),
              easing -> {
                GridJson.limits(json, "limits", easing.limits());
                json.put("voltage_change_pu", easing.voltageChangePu());
                json.put("reverse_flow_mw", easing.reverseFlowMw());
              });
        });
    GridJson.limits(json, "violations", SearchWords.violations(answers.after()));
    GridJson.conditions(json, Optional.of(shown()));
    GridJson.network(json, study().feeder(), Optional.of(shown()));
  }

  @Override
  public void csv(Csv csv) {
    COLUMNS.csv(csv, answers.requests());
  }

  /**
   * Each bus's power flow with all grants. Several requests at one bus show the last one's row,
   * with the sums of all.
   */
  @Override
  public Features features() {
    Features features = FlowTable.features(study().feeder(), shown());
    answers.requests().stream()
        .collect(Collectors.groupingBy(one -> one.request().bus()))
        .forEach(
            (bus, here) -> {
              Map<String, Object> row = Objects.requireNonNull(features.buses().get(bus));
              Map<String, Object> own = COLUMNS.row(here.get(here.size() - 1));
              own.remove("name");
              row.put(
                  "requests",
                  here.stream()
                      .map(one -> one.request().name())
                      .filter(name -> !name.isEmpty())
                      .collect(Collectors.joining(", ")));
              row.putAll(own);
              row.put(
                  "requested_mw",
                  here.stream().mapToDouble(one -> one.request().capacityMw()).sum());
              row.put("granted_mw", here.stream().mapToDouble(Connection::grantedMw).sum());
              row.put("fits", here.stream().allMatch(Connection::fits));
            });
    return features;
  }

  @Override
  public void summary(Summary summary) {
    new ConnectSummary(summary, answers).write();
  }

  @Override
  public List<String> warnings() {
    return answers.warnings();
  }

  private FlowResult shown() {
    return answers.after().get(0);
  }

  private static Optional<BusCapacity> stop(Connection one) {
    return one.remedies().map(remedies -> one.room());
  }

  private static Optional<Connection.Flexible> flexible(Connection one) {
    return one.remedies().flatMap(Connection.Remedies::flexible);
  }
}
