package io.headroom.grid.read;

import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Position;
import io.headroom.grid.Source;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.SolarMarks;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final Column NAME = Column.text("name", "busname");
  private static final Column X =
      Column.text("x", "xm", "xcoord", "xcoordinate", "easting", "eastingm");
  private static final Column Y =
      Column.text("y", "ym", "ycoord", "ycoordinate", "northing", "northingm");
  private static final Column LONGITUDE =
      Column.text("lon", "lng", "long", "longitude", "londeg", "longitudedeg", "longitudedegree");
  private static final Column LATITUDE =
      Column.text("lat", "latitude", "latdeg", "latitudedeg", "latitudedegree");
  private static final Column PROFILE = Column.text("profile", "loadprofile");
  private static final Column GENERATION_PROFILE = Column.text("generation_profile", "genprofile");
  private static final Column GENERATION_TYPE = Column.text("generation_type", "gentype");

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
          VMAX,
          NAME,
          X,
          Y,
          LONGITUDE,
          LATITUDE,
          PROFILE,
          GENERATION_PROFILE,
          GENERATION_TYPE);

  private static final Set<String> SOURCES =
      Set.of("source", "slack", "swing", "ref", "reference", "3");
  private static final Set<String> LOADS = Set.of("", "load", "pq", "bus", "node", "1");

  final List<Bus> buses = new ArrayList<>();
  final List<Source> sources = new ArrayList<>();
  final List<Device> devices = new ArrayList<>();
  final BusNames names = new BusNames();

  private final Warnings warnings;

  BusTable(Warnings warnings) {
    this.warnings = warnings;
  }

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
    Bus bus =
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
            false,
            name(row, id),
            position(row, id));
    addDevices(row, bus);
    buses.add(bus);
  }

  /** The profile is the load's, or else the generation's. */
  private void addDevices(Row row, Bus bus) {
    boolean consumes = bus.loadMw() != 0 || bus.loadMvar() != 0;
    if (consumes) {
      addDevice("load", Device.Kind.LOAD, bus, bus.loadMw(), bus.loadMvar(), row.label(PROFILE));
    }
    if (bus.generationMw() != 0 || bus.generationMvar() != 0) {
      String profile =
          row.label(consumes || row.has(GENERATION_PROFILE) ? GENERATION_PROFILE : PROFILE);
      Device.Kind kind = SolarMarks.kind(row.label(GENERATION_TYPE) + " " + profile);
      addDevice("generation", kind, bus, bus.generationMw(), bus.generationMvar(), profile);
      if (profile.isEmpty() && row.has(PROFILE)) {
        warnings.add(
            "bus " + bus.id(),
            "the profile is its load's; give its generation a generation_profile");
      }
    }
  }

  private void addDevice(
      String what, Device.Kind kind, Bus bus, double mw, double mvar, String profile) {
    Optional<String> named = profile.isEmpty() ? Optional.empty() : Optional.of(profile);
    devices.add(
        new Device(
            what + " at " + bus.id(),
            kind,
            buses.size(),
            mw,
            mvar,
            named,
            Device.Zip.CONSTANT_POWER));
  }

  private String name(Row row, String id) {
    if (row.isLegible(NAME)) {
      return row.label(NAME);
    }
    warnings.add(
        "bus " + id, "its name is in an unknown encoding, and so not used; save the file as UTF-8");
    return "";
  }

  /** A position changes no figure, so one that cannot be read stops nothing. */
  private Optional<Position> position(Row row, String id) {
    boolean global = row.has(LONGITUDE) || row.has(LATITUDE);
    if (!global && !row.has(X) && !row.has(Y)) {
      return Optional.empty();
    }
    double x = row.coordinate(global ? LONGITUDE : X);
    double y = row.coordinate(global ? LATITUDE : Y);
    if (Double.isFinite(x + y)) {
      return Optional.of(new Position(x, y));
    }
    warnings.add("bus " + id, "its coordinates are not two plain numbers, and so not used");
    return Optional.empty();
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
