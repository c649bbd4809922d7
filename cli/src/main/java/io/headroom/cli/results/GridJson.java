package io.headroom.cli.results;

import io.headroom.cli.output.Json;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** The keys that every command uses for a study, its buses, its branches and its limits. */
public final class GridJson {
  private GridJson() {}

  /** Writes {@code feeder} and {@code study}: what was asked. */
  public static void study(Json json, Study study) {
    json.put("feeder", study.feeder().name());
    json.object(
        "study",
        () -> {
          json.put("base_mva", study.feeder().baseMva());
          json.put("load_scale", study.loadScale());
          json.put("vmin_pu", study.vminPu());
          json.put("vmax_pu", study.vmaxPu());
          json.put("default_rating_mva", study.defaultRatingMva());
          json.put("power_limit_mw", study.powerLimitMw());
          json.object(
              "power_limits_mw",
              () -> new TreeMap<>(study.powerLimitsMw()).forEach((id, mw) -> json.put(id, mw)));
          json.put("power_factor", study.powerFactor());
          json.put("loss_weight", study.lossWeight());
          json.put("min_share", study.minShare());
          json.put("fair", study.fair());
          json.put("controls", study.controls());
          json.put("existing_violations", study.holdsExistingViolations() ? "hold" : "off");
        });
  }

  /** Writes {@code buses} and {@code branches}; empty lists where there is no power flow. */
  public static void network(Json json, Feeder feeder, Optional<FlowResult> flow) {
    BusBook book = new BusBook(feeder);
    json.objects(
        "buses", flow.map(FlowResult::buses).orElse(List.of()), bus -> bus(json, book, bus));
    json.objects(
        "branches",
        flow.map(FlowResult::branches).orElse(List.of()),
        branch -> branch(json, branch));
  }

  /** Writes the keys of one bus. */
  public static void bus(Json json, BusBook book, BusFlow bus) {
    json.put("bus", bus.bus());
    book.keys(json, bus.bus());
    json.put("vm_pu", bus.vmPu());
    json.put("va_degree", bus.vaDegree());
    json.put("vmin_pu", vminPu(bus));
    json.put("vmax_pu", bus.vmaxPu());
    json.put("upstream", bus.upstream());
    json.put("distance_pu", bus.distancePu());
    if (!bus.nodes().isEmpty()) {
      json.objects(
          "nodes",
          bus.nodes(),
          node -> {
            json.put("node", node.node());
            json.put("vm_pu", node.vmPu());
            json.put("va_degree", node.vaDegree());
          });
    }
  }

  /** Writes the keys of one branch. */
  public static void branch(Json json, BranchFlow branch) {
    json.putAll(FlowTable.row(branch));
    if (!branch.phases().isEmpty()) {
      json.objects(
          "phases",
          branch.phases(),
          phase -> {
            json.put("node", phase.node());
            json.put("current_a", phase.currentA());
          });
    }
  }

  /** Writes {@code controls} and {@code held}: what a power flow, if there is one, ran with. */
  public static void conditions(Json json, Optional<FlowResult> flow) {
    json.objects(
        "controls",
        flow.map(FlowResult::controls).orElse(List.of()),
        control -> {
          json.put("control", control.control());
          json.put("element", control.element());
          json.put("tap", control.tap());
          json.put("state", control.closed().map(closed -> closed ? "closed" : "open"));
        });
    limits(json, "held", flow.map(FlowResult::held).orElse(List.of()));
  }

  /** Writes a list of limits that are reached or broken. */
  public static void limits(Json json, String key, List<Limit> limits) {
    json.objects(
        key,
        limits,
        limit -> {
          json.put("kind", limit.kind());
          json.put("at", limit.at());
          json.put("phase", limit.phase());
          json.put("value", limit.value());
          json.put("limit", limit.limit());
          json.put("unit", unit(limit.kind()));
          json.put("worth_mw", limit.worthMw());
        });
  }

  /** The bottom of a bus's band, or not a number where it has none. */
  static double vminPu(BusFlow bus) {
    return bus.vminPu() > 0 ? bus.vminPu() : Double.NaN;
  }

  private static String unit(Limit.Kind kind) {
    return switch (kind) {
      case VOLTAGE_MAX, VOLTAGE_MIN -> "pu";
      case THERMAL -> "mva";
      case POWER, SOURCE_POWER -> "mw";
      case REACTIVE_POWER -> "mvar";
    };
  }

  /** Writes the keys of one site. */
  public static void site(Json json, SiteResult site) {
    json.put("bus", site.site().bus());
    json.put("name", site.site().name());
    json.put("capacity_mw", site.site().capacityMw());
    json.put("p_mw", site.pMw());
    json.put("q_mvar", site.qMvar());
    json.put("phases", Optional.of(site.site().phases()).filter(phases -> !phases.isEmpty()));
    json.put("connection", site.site().connection());
  }
}
