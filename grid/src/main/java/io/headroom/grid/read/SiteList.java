package io.headroom.grid.read;

import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Reads a table of PV sites. */
public final class SiteList {
  private static final Column BUS =
      Column.text("bus", "busid", "busno", "busnumber", "node").required();
  private static final Column CAPACITY =
      Column.number(
              "capacity_mw (or capacity_kw)",
              Map.of("mw", 1.0, "mwp", 1.0, "kw", 1e-3, "kwp", 1e-3),
              "capacity")
          .required();
  private static final Column NAME = Column.text("name", "sitename");
  private static final Column POWER_FACTOR =
      Column.number(
          "power_factor",
          Map.of("", 1.0, "pu", 1.0),
          "powerfactor",
          "pf",
          "cosphi",
          "minpowerfactor");
  private static final Column MIN_SHARE =
      Column.number(
          "min_share", Map.of("", 1.0, "pu", 1.0, "percent", 0.01), "minshare", "minimumshare");
  private static final Column PROFILE = Column.text("profile", "pvprofile");
  private static final List<Column> COLUMNS =
      List.of(BUS, CAPACITY, NAME, POWER_FACTOR, MIN_SHARE, PROFILE);

  private SiteList() {}

  /** The sites, for a caller that has no use for warnings. */
  public static List<Site> read(InputFile file, Feeder feeder) {
    return read(file, feeder, warning -> {});
  }

  /** The sites, each at a bus that the feeder has, and a warning of whatever was not read. */
  public static List<Site> read(InputFile file, Feeder feeder, Consumer<String> warnings) {
    BusNames buses = new BusNames();
    for (int i = 0; i < feeder.buses().size(); i++) {
      if (!feeder.buses().get(i).internal()) {
        buses.add(feeder.buses().get(i).id(), i);
      }
    }
    Faults faults = new Faults();
    List<Site> sites = new ArrayList<>();
    try (Tables tables = new Tables(file, faults)) {
      Table table = tables.named("a site list", COLUMNS);
      for (Row row = table.next(); row != null; row = table.next()) {
        if (sites.size() == Limits.ROWS) {
          throw faults.fatal(table.at(row.line()), Limits.past(Limits.ROWS, "sites"));
        }
        sites.add(site(row, bus(row, buses, feeder)));
      }
      if (sites.isEmpty()) {
        faults.add(table.name(), "there is no site below the header");
      }
      faults.throwIfAny();
      Warnings unused = new Warnings(file.name());
      table
          .unknownHeadings()
          .forEach(
              heading -> unused.add(heading, "not among the columns of sites, and so not used"));
      unused.lines().forEach(warnings);
      tables.unread().forEach(warnings);
    }
    return List.copyOf(sites);
  }

  private static String bus(Row row, BusNames buses, Feeder feeder) {
    String name = row.text(BUS);
    int position = buses.find(name);
    if (position != BusNames.UNKNOWN) {
      return feeder.buses().get(position).id();
    }
    if (!name.isEmpty()) {
      row.fault(feeder.name() + " has no bus " + Faults.quote(name));
    }
    return "";
  }

  private static Site site(Row row, String bus) {
    double capacityMw = row.number(CAPACITY);
    row.require(CAPACITY, capacityMw, capacityMw >= 0, "0 or more");
    double factor = row.number(POWER_FACTOR, 1);
    row.require(POWER_FACTOR, factor, factor > 0 && factor <= 1, "above 0 and at most 1");
    double share = row.number(MIN_SHARE, 0);
    row.require(MIN_SHARE, share, share >= 0 && share <= 1, "from 0 to 1, or 0% to 100%");
    return new Site(
        row.text(NAME),
        bus,
        capacityMw,
        row.has(POWER_FACTOR) ? OptionalDouble.of(factor) : OptionalDouble.empty(),
        row.has(MIN_SHARE) ? OptionalDouble.of(share) : OptionalDouble.empty(),
        row.has(PROFILE) ? Optional.of(row.text(PROFILE)) : Optional.empty());
  }
}
