package io.headroom.cli.results;

import io.headroom.cli.output.Json;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.engine.BusCapacity;
import io.headroom.engine.MapOptions;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code map} and {@code connect} say of their options and of what stops a bus. */
public final class SearchWords {
  private SearchWords() {}

  /** Writes what was asked beyond the study. */
  public static void options(Json json, MapOptions options) {
    json.put("kind", options.kind());
    json.put("max_voltage_change_pu", options.maxVoltageChangePu());
    json.put("max_reverse_flow_mw", options.maxReverseFlowMw());
    json.numbers("load_cases", options.loadCases());
  }

  /** The limits that any of these power flows breaks; one that several do, as the first has it. */
  public static List<Limit> violations(List<FlowResult> flows) {
    Map<List<Object>, Limit> all = new LinkedHashMap<>();
    flows.forEach(
        flow ->
            flow.violations()
                .forEach(
                    limit ->
                        all.putIfAbsent(List.of(limit.kind(), limit.at(), limit.phase()), limit)));
    return List.copyOf(all.values());
  }

  /**
   * Lists the limits that are broken before anything new, with what that means, if there are any.
   */
  public static void brokenAlready(Summary summary, List<Limit> broken) {
    if (!broken.isEmpty()) {
      summary.paragraph(
          "Limits that are broken already stop new power only where it worsens them.");
      summary.line("--existing-violations hold gives each of them a little room.");
      GridSummary.violations(summary, broken);
    }
  }

  /** The kind of limit; empty where nothing stops the bus. */
  public static Optional<String> limit(BusCapacity bus) {
    return bus.limitAt().map(at -> Text.word(bus.limit()));
  }

  /** Whether that limit is at a bus or on a branch. */
  public static Optional<String> element(BusCapacity bus) {
    return bus.limitAt().map(at -> bus.atBranch() ? "branch" : "bus");
  }

  /** Such as "bus 18, phase a"; empty where nothing stops the bus. */
  public static String place(BusCapacity bus) {
    return bus.limitAt()
        .map(
            at ->
                element(bus).orElseThrow()
                    + " "
                    + at
                    + bus.limitPhase().map(phase -> ", phase " + phase).orElse(""))
        .orElse("");
  }
}
