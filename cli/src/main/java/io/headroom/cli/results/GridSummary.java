package io.headroom.cli.results;

import static io.headroom.cli.output.Text.count;
import static io.headroom.cli.output.Text.fixed;
import static io.headroom.cli.output.Text.mw;
import static io.headroom.cli.output.Text.percent;
import static java.util.Comparator.comparingDouble;

import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A power flow and its limits, in a planner's words. */
public final class GridSummary {
  private static final int MOST_LIMITS = 10;

  /** A conductor below this voltage is not connected. */
  private static final double DEAD_PU = 0.01;

  private GridSummary() {}

  /** Such as "upper voltage limit at bus 18". */
  public static String name(Limit limit) {
    return switch (limit.kind()) {
          case VOLTAGE_MAX -> "upper voltage limit at bus ";
          case VOLTAGE_MIN -> "lower voltage limit at bus ";
          case THERMAL -> "rating of branch ";
          case POWER -> "power limit of branch ";
          case SOURCE_POWER -> "power range of the source at bus ";
          case REACTIVE_POWER -> "reactive range at bus ";
        }
        + limit.at()
        + limit.phase().map(phase -> ", phase " + phase).orElse("");
  }

  /** The letter of the node 1, 2 or 3. */
  static String phase(int node) {
    return Character.toString('a' + node - 1);
  }

  /** Starts a paragraph with the extremes of voltage and loading, the losses and the exchange. */
  public static void flow(Summary summary, Feeder feeder, FlowResult flow) {
    BusBook book = new BusBook(feeder);
    if (feeder.circuit().isEmpty()) {
      summary.paragraph("Voltages run " + range(book, flow, BusFlow::vmPu));
    } else {
      summary.paragraph("Voltages to ground:");
      for (int node = 1; node <= 3; node++) {
        int number = node;
        ToDoubleFunction<BusFlow> vmPu =
            bus ->
                bus.nodes().stream()
                    .filter(one -> one.node() == number && one.vmPu() > DEAD_PU)
                    .mapToDouble(BusFlow.Node::vmPu)
                    .findAny()
                    .orElse(Double.NaN);
        if (flow.buses().stream().anyMatch(bus -> !Double.isNaN(vmPu.applyAsDouble(bus)))) {
          summary.line("  Phase " + phase(node) + " runs " + range(book, flow, vmPu));
        }
      }
    }
    summary.line(
        flow.branches().stream()
            .filter(branch -> branch.loading().isPresent())
            .max(comparingDouble(branch -> branch.loading().orElseThrow()))
            .map(
                branch ->
                    "The highest loading is %s, on branch %s."
                        .formatted(percent(branch.loading().orElseThrow()), branch.branch()))
            .orElse("No branch has a rating; --default-rating gives them one."));
    summary.line(
        "Losses are %s, and the feeder %s %s."
            .formatted(
                mw(flow.lossMw()),
                flow.importMw() < 0 ? "exports" : "imports",
                mw(Math.abs(flow.importMw()))));
  }

  /** Lists where the controls stand and which limits were held, if there are any. */
  public static void conditions(Summary summary, FlowResult flow) {
    if (!flow.controls().isEmpty()) {
      summary.paragraph("Controls:");
      summary.table(
          flow.controls(),
          MOST_LIMITS,
          List.of(
              Column.text("Element", FlowResult.ControlState::element),
              Column.text(
                  "Stands at",
                  control ->
                      control
                          .closed()
                          .map(closed -> closed ? "closed" : "open")
                          .orElseGet(() -> "tap " + Text.digits(control.tap().orElse(0), 4)))));
    }
    limits(summary, " broken with no new power, and held there:", flow.held());
  }

  private static String range(BusBook book, FlowResult flow, ToDoubleFunction<BusFlow> vmPu) {
    List<BusFlow> buses =
        flow.buses().stream().filter(bus -> !Double.isNaN(vmPu.applyAsDouble(bus))).toList();
    BusFlow low = Collections.min(buses, comparingDouble(vmPu));
    BusFlow high = Collections.max(buses, comparingDouble(vmPu));
    return "from %s p.u. at bus %s to %s p.u. at bus %s."
        .formatted(
            fixed(vmPu.applyAsDouble(low), 4),
            book.label(low.bus()),
            fixed(vmPu.applyAsDouble(high), 4),
            book.label(high.bus()));
  }

  /** Lists the limits that are broken, if any are. */
  public static void violations(Summary summary, List<Limit> broken) {
    limits(summary, " broken:", broken);
  }

  private static void limits(Summary summary, String state, List<Limit> broken) {
    if (!broken.isEmpty()) {
      summary.paragraph(count(broken.size(), "limit is", "limits are") + state);
      summary.table(
          broken,
          MOST_LIMITS,
          List.of(
              Column.text("Limit", GridSummary::name),
              Column.number("Allowed", limit -> amount(limit, limit.limit())),
              Column.number("Reached", limit -> amount(limit, limit.value()))));
    }
  }

  /** Lists the limits that are reached, with what easing each is worth where that is known. */
  public static void binding(Summary summary, List<Limit> binding) {
    if (binding.isEmpty()) {
      return;
    }
    List<Column<Limit>> columns = new ArrayList<>();
    columns.add(Column.text("Limit", GridSummary::name));
    columns.add(Column.number("At", limit -> amount(limit, limit.limit())));
    if (binding.stream().anyMatch(limit -> limit.worthMw().isPresent())) {
      columns.add(Column.text("Easing it is worth", GridSummary::worth));
    }
    summary.paragraph("What stops more:");
    summary.table(binding, MOST_LIMITS, columns);
  }

  private static String worth(Limit limit) {
    if (limit.worthMw().isEmpty()) {
      return "-";
    }
    return mw(limit.worthMw().getAsDouble())
        + switch (limit.kind()) {
          case VOLTAGE_MAX, VOLTAGE_MIN -> " per 0.01 p.u.";
          case THERMAL -> " per MVA";
          case POWER, SOURCE_POWER -> " per MW";
          case REACTIVE_POWER -> " per Mvar";
        };
  }

  /** A value in the unit of a limit. */
  public static String amount(Limit limit, double value) {
    return switch (limit.kind()) {
      case VOLTAGE_MAX, VOLTAGE_MIN -> fixed(value, 4) + " p.u.";
      case THERMAL -> fixed(value, Text.decimalsFor(limit.limit())) + " MVA";
      case POWER, SOURCE_POWER -> fixed(value, Text.decimalsFor(limit.limit())) + " MW";
      case REACTIVE_POWER -> fixed(value, Text.decimalsFor(limit.limit())) + " Mvar";
    };
  }
}
