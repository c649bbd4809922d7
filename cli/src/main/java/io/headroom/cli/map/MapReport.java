package io.headroom.cli.map;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.results.GridSummary;
import io.headroom.engine.BusCapacity;
import io.headroom.engine.BusCapacity.Criterion;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The result of {@code map}. */
public record MapReport(Study study, CapacityMap map) implements Report {
  private static final int MOST_BUSES = 40;

  @Override
  public String command() {
    return "map";
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    json.put("kind", map.options().kind());
    json.put("max_voltage_change_pu", map.options().maxVoltageChangePu());
    json.put("max_reverse_flow_mw", map.options().maxReverseFlowMw());
    json.put("pv_mw", connectedMw());
    json.put("map_seconds", map.seconds());
    GridJson.limits(json, "violations", map.before().violations());
    GridJson.conditions(json, Optional.of(map.before()));
    json.objects(
        "sources",
        map.before().buses().stream().filter(bus -> bus.upstream().isEmpty()).toList(),
        bus -> GridJson.bus(json, bus));
    Map<String, BusFlow> before =
        map.before().buses().stream().collect(toMap(BusFlow::bus, b -> b));
    json.objects(
        "buses",
        map.buses(),
        bus -> {
          GridJson.bus(json, Objects.requireNonNull(before.get(bus.bus())));
          json.put("capacity_mw", bus.capacityMw());
          json.put("q_mvar", bus.qMvar());
          json.put("limit", limit(bus));
          json.put("limit_at", bus.limitAt());
          json.put("limit_on", element(bus));
        });
    json.objects("branches", map.before().branches(), branch -> GridJson.branch(json, branch));
  }

  @Override
  public void csv(Csv csv) {
    csv.row("bus", "capacity_mw", "q_mvar", "limit", "limit_at", "limit_on");
    for (BusCapacity bus : map.buses()) {
      csv.row(bus.bus(), bus.capacityMw(), bus.qMvar(), limit(bus), bus.limitAt(), element(bus));
    }
  }

  @Override
  public void summary(Summary summary) {
    if (map.buses().isEmpty()) {
      summary.paragraph(study.feeder().name() + " has no bus but its sources.");
      return;
    }
    List<BusCapacity> sorted =
        map.buses().stream().sorted(comparingDouble(BusCapacity::capacityMw)).toList();
    BusCapacity least = sorted.get(0);
    BusCapacity most = sorted.get(sorted.size() - 1);
    summary.paragraph(
        "On its own, a bus of %s can take from %s (bus %s) to %s (bus %s) of new %s%s."
            .formatted(
                study.feeder().name(),
                amount(least),
                least.bus(),
                amount(most),
                most.bus(),
                map.options().kind() == MapOptions.Kind.PV ? "PV" : "load",
                study.sites().isEmpty()
                    ? ""
                    : ", beside the " + Text.mw(connectedMw()) + " of PV that is connected"));
    summary.line("The median is " + amount(sorted.get(sorted.size() / 2)) + ". " + criteria());
    summary.paragraph(sorted.size() > MOST_BUSES ? "The buses with least room:" : "By bus:");
    summary.table(
        sorted.size() > MOST_BUSES ? sorted : map.buses(),
        sorted.size() > MOST_BUSES ? MOST_BUSES / 2 : MOST_BUSES,
        List.of(
            Column.text("Bus", BusCapacity::bus),
            Column.number("Capacity", MapReport::amount),
            Column.text("Limit", bus -> Text.word(bus.limit())),
            Column.text("At", bus -> element(bus).orElse("") + " " + bus.limitAt().orElse(""))));
    if (!map.before().violations().isEmpty()) {
      summary.paragraph("Limits that are broken already stop a bus only where it worsens them.");
      GridSummary.violations(summary, map.before().violations());
    }
  }

  @Override
  public List<String> warnings() {
    return map.before().warnings();
  }

  private String criteria() {
    return map.buses().stream()
        .collect(groupingBy(BusCapacity::limit, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(e -> Text.word(e.getKey()) + " for " + Text.count(e.getValue(), "bus", "buses"))
        .collect(Collectors.joining(", ", "The limit is ", "."));
  }

  private double connectedMw() {
    return study.sites().stream().mapToDouble(Site::capacityMw).sum();
  }

  private static String amount(BusCapacity bus) {
    return bus.limit() == Criterion.NONE ? "any amount" : Text.mw(bus.capacityMw());
  }

  private static Optional<String> limit(BusCapacity bus) {
    return bus.limitAt().map(at -> Text.word(bus.limit()));
  }

  private static Optional<String> element(BusCapacity bus) {
    return bus.limitAt().map(at -> bus.atBranch() ? "branch" : "bus");
  }
}
