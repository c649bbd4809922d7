package io.headroom.cli.map;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Columns;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.BusBook;
import io.headroom.cli.results.FlowTable;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.SearchWords;
import io.headroom.engine.BusCapacity;
import io.headroom.engine.CapacityMap;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The result of {@code map}. */
record MapReport(Study study, CapacityMap map) implements Report {
  /** The limits that can be mapped alone. */
  private static final List<BusCapacity.Criterion> CRITERIA =
      List.of(
          BusCapacity.Criterion.VOLTAGE,
          BusCapacity.Criterion.THERMAL,
          BusCapacity.Criterion.VOLTAGE_CHANGE,
          BusCapacity.Criterion.REVERSE_FLOW);

  @Override
  public String command() {
    return "map";
  }

  @Override
  public void assume(Assumptions assumptions) {
    assumptions.setLoadCases(map.options().loadCases());
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    SearchWords.options(json, map.options());
    json.put("phases", Optional.of(map.options().phases()).filter(phases -> !phases.isEmpty()));
    json.put("pv_mw", connectedMw());
    json.put("map_seconds", map.seconds());
    GridJson.limits(json, "violations", SearchWords.violations(map.byLoadCase()));
    GridJson.conditions(json, Optional.of(map.before()));
    BusBook book = new BusBook(study.feeder());
    Map<String, BusFlow> others = new LinkedHashMap<>();
    map.before().buses().forEach(bus -> others.put(bus.bus(), bus));
    json.objects(
        "sources",
        others.values().stream().filter(bus -> bus.upstream().isEmpty()).toList(),
        bus -> GridJson.bus(json, book, bus));
    json.objects(
        "buses",
        map.buses(),
        bus -> {
          GridJson.bus(json, book, Objects.requireNonNull(others.remove(bus.bus())));
          json.put("capacity_mw", bus.capacityMw());
          json.put("q_mvar", bus.qMvar());
          json.put("limit", SearchWords.limit(bus));
          json.put("limit_at", bus.limitAt());
          json.put("limit_on", SearchWords.element(bus));
          json.put("limit_phase", bus.limitPhase());
          json.put("load_case", bus.loadScale());
          if (map.options().criteria()) {
            json.object(
                "by_limit_mw",
                () ->
                    CRITERIA.forEach(
                        criterion -> json.put(Text.word(criterion), alone(bus, criterion))));
          }
        });
    json.objects(
        "other_buses",
        others.values().stream().filter(bus -> bus.upstream().isPresent()).toList(),
        bus -> GridJson.bus(json, book, bus));
    json.objects("branches", map.before().branches(), branch -> GridJson.branch(json, branch));
  }

  @Override
  public void csv(Csv csv) {
    columns().csv(csv, map.buses());
  }

  @Override
  public Features features() {
    Features features = FlowTable.features(study.feeder(), map.before());
    features.buses().values().forEach(row -> row.keySet().retainAll(Set.of("bus", "name")));
    Columns<BusCapacity> columns = columns();
    map.buses().forEach(bus -> features.buses().put(bus.bus(), columns.row(bus)));
    return features;
  }

  @Override
  public void summary(Summary summary) {
    new MapSummary(summary, this).write();
  }

  @Override
  public List<String> warnings() {
    return map.byLoadCase().stream().flatMap(flow -> flow.warnings().stream()).distinct().toList();
  }

  double connectedMw() {
    return study.sites().stream().mapToDouble(Site::capacityMw).sum();
  }

  /** Infinity under a limit that is not set. */
  static double alone(BusCapacity bus, BusCapacity.Criterion criterion) {
    return bus.byLimitMw().getOrDefault(criterion, Double.POSITIVE_INFINITY);
  }

  private Columns<BusCapacity> columns() {
    BusBook book = new BusBook(study.feeder());
    Columns<BusCapacity> columns =
        new Columns<BusCapacity>()
            .add("bus", BusCapacity::bus)
            .add("capacity_mw", BusCapacity::capacityMw)
            .add("q_mvar", BusCapacity::qMvar)
            .add("limit", SearchWords::limit)
            .add("limit_at", BusCapacity::limitAt)
            .add("limit_on", SearchWords::element)
            .addIf(book.named(), "name", bus -> book.name(bus.bus()))
            .addIf(study.feeder().circuit().isPresent(), "limit_phase", BusCapacity::limitPhase)
            .addIf(!map.options().loadCases().isEmpty(), "load_case", BusCapacity::loadScale);
    for (BusCapacity.Criterion criterion : CRITERIA) {
      columns.addIf(
          map.options().criteria(),
          criterion.name().toLowerCase(Locale.ROOT) + "_mw",
          bus -> alone(bus, criterion));
    }
    return columns;
  }
}
