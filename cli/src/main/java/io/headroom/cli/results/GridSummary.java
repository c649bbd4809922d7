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
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A power flow and its limits, in a planner's words. */
public final class GridSummary {
  private static final int MOST_LIMITS = 10;

  private GridSummary() {}

  /** Such as "upper voltage limit at bus 18". */
  public static String name(Limit limit) {
    return switch (limit.kind()) {
          case VOLTAGE_MAX -> "upper voltage limit at bus ";
          case VOLTAGE_MIN -> "lower voltage limit at bus ";
          case THERMAL -> "rating of branch ";
          default -> "power limit of branch ";
        }
        + limit.at()
        + limit.phase().map(phase -> ", phase " + phase).orElse("");
  }

  /** Starts a paragraph with the extremes of voltage and loading, the losses and the exchange. */
  public static void flow(Summary summary, FlowResult flow) {
    BusFlow low = Collections.min(flow.buses(), comparingDouble(BusFlow::vmPu));
    BusFlow high = Collections.max(flow.buses(), comparingDouble(BusFlow::vmPu));
    summary.paragraph(
        "Voltages run from %s p.u. at bus %s to %s p.u. at bus %s."
            .formatted(fixed(low.vmPu(), 4), low.bus(), fixed(high.vmPu(), 4), high.bus()));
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

  /** Lists the limits that are broken, if any are. */
  public static void violations(Summary summary, List<Limit> broken) {
    if (!broken.isEmpty()) {
      summary.paragraph(count(broken.size(), "limit is", "limits are") + " broken:");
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
          default -> " per MW";
        };
  }

  private static String amount(Limit limit, double value) {
    return switch (limit.kind()) {
      case VOLTAGE_MAX, VOLTAGE_MIN -> fixed(value, 4) + " p.u.";
      case THERMAL -> fixed(value, Text.decimalsFor(limit.limit())) + " MVA";
      default -> fixed(value, Text.decimalsFor(limit.limit())) + " MW";
    };
  }
}
