package io.headroom.grid.read;

import io.headroom.grid.Bus;
import io.headroom.grid.Source;
import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the rows of a plain bus table. */
final class BusTable {
  private static final Map<String, Double> MW = Map.of("kw", 1e-3, "mw", 1.0);
  private static final Map<String, Double> MVAR = Map.of("kvar", 1e-3, "mvar", 1.0);
  private static final Map<String, Double> PU = Map.of("pu", 1.0, "", 1.0, "percent", 0.01);

  private static final Column BUS =
      Column.text("bus", "busid", "busno", "busnumber", "node", "nodeid").required();
  private static final Column KV =
      Column.number(
              "kv",
              Map.of("kv", 1.0),
              "",
              "base",
              "nominal",
              "voltage",
              "nominalvoltage",
              "vn",
              "un",
              "v",
              "u")
          .required();
  private static final Column TYPE = Column.text("type", "bustype");
  private static final Column SOURCE_PU = Column.number("source_pu", PU, "sourcevoltage", "source");
  private static final Column LOAD =
      Column.number("load_kw", MW, "load", "loadp", "pload", "demand", "p", "pd");
  private static final Column LOAD_Q =
      Column.number("load_kvar", MVAR, "load", "loadq", "qload", "demand", "q", "qd");
  private static final Column POWER_FACTOR =
      Column.number("power_factor", Map.of("", 1.0, "pu", 1.0), "powerfactor", "pf", "cosphi");
  private static final Column GENERATION =
      Column.number("generation_kw", MW, "generation", "gen", "pg");
  private static final Column GENERATION_Q =
      Column.number("generation_kvar", MVAR, "generation", "gen", "qg");
  private static final Column CAPACITOR = Column.number("capacitor_kvar", MVAR, "capacitor");
  private static final Column VMIN = Column.number("vmin_pu", PU, "vmin", "minvm");
  private static final Column VMAX = Column.number("vmax_pu", PU, "vmax", "maxvm");

  static final List<Column> COLUMNS =
      List.of(
          BUS,
          KV,
          TYPE,
          SOURCE_PU,
          LOAD,
          LOAD_Q,
          POWER_FACTOR,
          GENERATION,
          GENERATION_Q,
          CAPACITOR,
          VMIN,
          VMAX);

  private static final Set<String> SOURCES =
      Set.of("source", "slack", "swing", "ref", "reference", "3");
  private static final Set<String> LOADS = Set.of("", "load", "pq", "bus", "node", "1");

  final List<Bus> buses = new ArrayList<>();
  final List<Source> sources = new ArrayList<>();
  final BusNames names = new BusNames();

  void add(Row row) {
    String id = BusNames.plain(row.text(BUS));
    if (!id.isEmpty() && !names.add(id, buses.size())) {
      row.fault("bus " + Faults.quote(id) + " is in the table twice");
    }
    double kv = row.number(KV);
    row.require(KV, kv, kv >= 0.05 && kv <= 1200, "in kV, from 0.05 to 1200");
    if (isSource(row)) {
      sources.add(new Source(buses.size(), voltage(row, SOURCE_PU, 1, 0.1), 0));
    }
    double loadMw = row.number(LOAD, 0);
    Bus usual = Bus.withLoad(id, 0, 0);
    buses.add(
        new Bus(
            id,
            kv,
            loadMw,
            loadMvar(row, loadMw),
            row.number(GENERATION, 0),
            row.number(GENERATION_Q, 0),
            0,
            row.number(CAPACITOR, 0),
            voltage(row, VMIN, usual.vminPu(), 0),
            voltage(row, VMAX, usual.vmaxPu(), 0.1),
            false));
  }

  private static double loadMvar(Row row, double loadMw) {
    if (row.has(LOAD_Q)) {
      return row.number(LOAD_Q);
    }
    double factor = row.number(POWER_FACTOR, 1);
    row.require(POWER_FACTOR, factor, factor > 0 && factor <= 1, "above 0 and at most 1");
    return loadMw * Math.sqrt(1 - factor * factor) / factor;
  }

  /** A row with a type is what that says, and one without is a source if it gives a voltage. */
  private static boolean isSource(Row row) {
    String type = Column.key(BusNames.plain(row.text(TYPE)));
    if (!SOURCES.contains(type) && !LOADS.contains(type)) {
      row.fault(
          "the type is " + Faults.quote(row.text(TYPE)) + ", but must be source, load or empty");
    }
    return SOURCES.contains(type) || (type.isEmpty() && row.has(SOURCE_PU));
  }

  private static double voltage(Row row, Column column, double otherwise, double lowest) {
    double pu = row.number(column, otherwise);
    row.require(
        column, pu, pu >= lowest && pu <= 2, "in p.u., from " + Faults.show(lowest) + " to 2");
    return pu;
  }
}
