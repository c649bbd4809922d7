package io.headroom.cli.output;

import io.headroom.grid.Feeder;
import io.headroom.grid.Position;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Writes RFC 7946 features: a point for each bus and a line for each branch. */
final class GeoJson {
  /**
   * Buses further apart than this many degrees are more likely a drawing than a distribution grid.
   */
  private static final double WIDEST_DEGREES = 10;

  /** So are buses this near to 0°N 0°E, which is open sea. */
  private static final double NEAR_ORIGIN_DEGREES = 4;

  private final Map<String, Position> positions = new HashMap<>();
  private final Feeder feeder;
  private final Report.Features features;

  GeoJson(Feeder feeder, Report.Features features) {
    this.feeder = feeder;
    this.features = features;
    feeder.buses().forEach(bus -> bus.position().ifPresent(at -> positions.put(bus.id(), at)));
  }

  /** Whether the feeder's coordinates look like longitude and latitude. */
  static boolean isGeographic(Feeder feeder) {
    List<Position> all = feeder.buses().stream().flatMap(bus -> bus.position().stream()).toList();
    DoubleSummaryStatistics x = all.stream().mapToDouble(Position::x).summaryStatistics();
    DoubleSummaryStatistics y = all.stream().mapToDouble(Position::y).summaryStatistics();
    double east = Math.max(-x.getMin(), x.getMax());
    double north = Math.max(-y.getMin(), y.getMax());
    double span = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    boolean gridPaper = all.stream().allMatch(at -> 4 * at.x() % 1 == 0 && 4 * at.y() % 1 == 0);
    return east <= 180
        && north <= 90
        && span <= WIDEST_DEGREES
        && Math.max(east, north) > NEAR_ORIGIN_DEGREES
        && !gridPaper;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    long unplaced =
        features.buses().keySet().stream().filter(bus -> !positions.containsKey(bus)).count();
    if (unplaced > 0) {
      warnings.add(
          "%s gives no coordinates for %d of its %d buses; in the GeoJSON, they and their branches have no geometry"
              .formatted(feeder.name(), unplaced, features.buses().size()));
    }
    if (!positions.isEmpty() && !isGeographic(feeder)) {
      warnings.add(
          feeder.name()
              + ": the coordinates are not longitude and latitude. The GeoJSON has them as they are, so assign their reference system in your GIS");
    }
    return warnings;
  }

  void write(Json json) {
    List<Runnable> all = new ArrayList<>();
    features.buses().forEach((bus, row) -> all.add(() -> feature(json, "bus", List.of(bus), row)));
    features
        .branches()
        .forEach(
            row ->
                all.add(
                    () ->
                        feature(
                            json,
                            "branch",
                            List.of(String.valueOf(row.get("from")), String.valueOf(row.get("to"))),
                            row)));
    json.put("type", "FeatureCollection");
    json.objects("features", all, Runnable::run);
  }

  private void feature(Json json, String element, List<String> buses, Map<String, Object> row) {
    List<double[]> points =
        buses.stream()
            .map(positions::get)
            .filter(Objects::nonNull)
            .map(at -> new double[] {at.x(), at.y()})
            .toList();
    json.put("type", "Feature");
    json.object(
        "geometry",
        Optional.of(points).filter(known -> known.size() == buses.size()),
        known -> {
          json.put("type", known.size() == 1 ? "Point" : "LineString");
          if (known.size() == 1) {
            json.numbers("coordinates", List.of(known.get(0)[0], known.get(0)[1]));
          } else {
            json.rows("coordinates", known);
          }
        });
    json.object(
        "properties",
        () -> {
          json.put("element", element);
          json.putAll(row);
        });
  }
}
