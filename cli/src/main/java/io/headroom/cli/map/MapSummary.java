package io.headroom.cli.map;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.BusBook;
import io.headroom.cli.results.GridSummary;
import io.headroom.cli.results.SearchWords;
import io.headroom.engine.BusCapacity;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A map for a planner. It leads with the median and the least: the most is often that of a bus
 * beside the source, behind a link that nobody rated.
 */
final class MapSummary {
  private static final int MOST_BUSES = 40;

  private final Summary summary;
  private final MapReport report;
  private final CapacityMap map;
  private final BusBook book;

  MapSummary(Summary summary, MapReport report) {
    this.summary = summary;
    this.report = report;
    map = report.map();
    book = new BusBook(report.study().feeder());
  }

  void write() {
    if (map.buses().isEmpty()) {
      summary.paragraph(report.study().feeder().name() + " has no bus to map beside its sources.");
      return;
    }
    List<BusCapacity> sorted =
        map.buses().stream().sorted(Comparator.comparingDouble(BusCapacity::capacityMw)).toList();
    answer(sorted);
    boolean many = sorted.size() > MOST_BUSES;
    summary.paragraph(many ? "The buses with least room:" : "By bus:");
    summary.table(many ? sorted : map.buses(), many ? MOST_BUSES / 2 : MOST_BUSES, columns());
    SearchWords.brokenAlready(summary, SearchWords.violations(map.byLoadCase()));
    GridSummary.conditions(summary, map.before());
  }

  private void answer(List<BusCapacity> sorted) {
    BusCapacity least = sorted.get(0);
    double medianMw = sorted.get((sorted.size() - 1) / 2).capacityMw();
    long full = sorted.stream().filter(bus -> bus.capacityMw() == 0).count();
    String what =
        "new "
            + (map.options().kind() == MapOptions.Kind.PV ? "PV" : "load")
            + (report.study().sites().isEmpty()
                ? ""
                : ", beside the " + Text.mw(report.connectedMw()) + " of PV that is connected");
    if (sorted.size() == 1) {
      summary.paragraph(
          "Bus %s can take %s of %s."
              .formatted(book.label(least.bus()), amount(least.capacityMw()), what));
    } else if (medianMw == 0) {
      summary.paragraph(
          "%d of the %d buses have no room for %s.".formatted(full, sorted.size(), what));
    } else {
      summary.paragraph(
          "Each on its own, half of the %d buses can take at least %s of %s."
              .formatted(sorted.size(), amount(medianMw), what));
      summary.line(
          full > 0
              ? Text.count(full, "bus has", "buses have") + " no room."
              : "The least is %s, at bus %s."
                  .formatted(amount(least.capacityMw()), book.label(least.bus())));
    }
    summary.line(
        sorted.stream()
            .collect(Collectors.groupingBy(BusCapacity::limit, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(e -> Text.word(e.getKey()) + " for " + Text.count(e.getValue(), "bus", "buses"))
            .collect(
                Collectors.joining(", ", "The limit is ", Assumptions.unrated(report.study()))));
  }

  private List<Summary.Column<BusCapacity>> columns() {
    List<Summary.Column<BusCapacity>> columns = new ArrayList<>();
    columns.add(Summary.Column.text("Bus", bus -> book.label(bus.bus())));
    columns.add(Summary.Column.number("Capacity", bus -> amount(bus.capacityMw())));
    for (BusCapacity.Criterion criterion : map.buses().get(0).byLimitMw().keySet()) {
      columns.add(
          Summary.Column.number(
              "By " + Text.word(criterion), bus -> amount(MapReport.alone(bus, criterion))));
    }
    if (map.options().loadCases().size() > 1) {
      columns.add(Summary.Column.number("Load case", bus -> Text.digits(bus.loadScale(), 6)));
    }
    columns.add(Summary.Column.text("Limit", bus -> Text.word(bus.limit())));
    columns.add(Summary.Column.text("At", SearchWords::place));
    return columns;
  }

  private static String amount(double mw) {
    return Double.isFinite(mw) ? Text.mw(mw) : "any amount";
  }
}
