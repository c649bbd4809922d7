package io.headroom.grid.read.pandapower;

import io.headroom.grid.file.Faults;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What transformers and shunts are at each step: version 3's tables, and version 2's curves. */
final class Characteristics {
  static final String TRANSFORMERS = "trafo_characteristic_table";
  static final String SHUNTS = "shunt_characteristic_table";

  private record Key(String table, double id, double step) {
    Key {
      step += 0.0; // -0.0 is step 0
    }
  }

  private final Map<Key, Element> rows = new HashMap<>();
  private final Map<Long, Stored> curves = new HashMap<>();

  Characteristics(NetFile net) throws IOException {
    for (String table : List.of(TRANSFORMERS, SHUNTS)) {
      net.eachIfFrame(
          table,
          row -> {
            double id = row.number("id_characteristic", Double.NaN);
            rows.put(new Key(table, id, row.number("step", Double.NaN)), row.kept());
          });
    }
    net.eachIfFrame("characteristic", row -> curves.put(row.index(), row.stored()));
  }

  boolean has(String table, Element element, double step) {
    return rows.containsKey(key(table, element, step));
  }

  /** The element's row for a step or, after a fault, the element itself. */
  Element required(String table, Element element, double step) {
    Element row = rows.get(key(table, element, step));
    if (row == null) {
      element.fault(
          "%s has no row for id_characteristic %s at step %s"
              .formatted(
                  table, Faults.quote(element.text("id_characteristic_table")), Faults.show(step)));
    }
    return row == null ? element : row;
  }

  /** Whether every curve that a transformer names has a value at this step. */
  boolean curvesReach(Element trafo, double step) {
    return !trafo.flag("tap_dependent_impedance")
        || trafo.frame().columns.keySet().stream()
            .filter(
                column ->
                    column.endsWith("_percent_characteristic") && !trafo.text(column).isEmpty())
            .noneMatch(column -> Double.isNaN(value(trafo, column, step)));
  }

  /** A column's value on the curve that the transformer names for it, or else its own. */
  double onCurve(Element trafo, String column, double step) {
    String curve = column + "_characteristic";
    if (!trafo.flag("tap_dependent_impedance") || trafo.text(curve).isEmpty()) {
      return trafo.number(column);
    }
    double value = value(trafo, curve, step);
    if (Double.isNaN(value)) {
      trafo.fault(
          "%s has no point at tap_pos %s; add one, or give %s at that tap and clear tap_dependent_impedance"
              .formatted(curve, Faults.show(step), column));
    }
    return value;
  }

  /** Between its points only a straight characteristic is known, not a spline. */
  private double value(Element trafo, String column, double step) {
    Stored curve = curves.getOrDefault((long) trafo.number(column), Stored.NOTHING);
    List<Double> x = curve.numbers("x_vals", "x_values");
    List<Double> y = curve.numbers("y_vals", "y_values");
    boolean straight = curve.kind().equals("Characteristic");
    for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
      if (x.get(i) == step) {
        return y.get(i);
      } else if (straight && i > 0 && x.get(i - 1) < step && step < x.get(i)) {
        double share = (step - x.get(i - 1)) / (x.get(i) - x.get(i - 1));
        return y.get(i - 1) + share * (y.get(i) - y.get(i - 1));
      }
    }
    return Double.NaN;
  }

  private static Key key(String table, Element element, double step) {
    return new Key(table, element.number("id_characteristic_table", Double.NaN), step);
  }
}
