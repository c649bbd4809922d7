package io.headroom.grid.read;

import io.headroom.grid.Bus;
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
final class SiteList {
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
      List.of(
          BUS,
          CAPACITY,
          NAME,
          POWER_FACTOR,
          MIN_SHARE,
          PROFILE,
          SitePhases.PHASES,
          SitePhases.CONNECTION);

  private SiteList() {}

  /** The sites, each at a bus that the feeder has, and a warning of whatever was not read. */
  static List<Site> read(InputFile file, Feeder feeder, Consumer<String> warnings) {
    FeederBuses buses = new FeederBuses(feeder);
    Warnings doubts = new Warnings(file.name());
    Faults faults = new Faults();
    List<Site> sites = new ArrayList<>();
    try (Tables tables = new Tables(file, faults)) {
      Table table = tables.named("a site list", COLUMNS);
      for (Row row = table.next(); row != null; row = table.next()) {
        if (sites.size() == Limits.ROWS) {
          throw faults.fatal(table.at(row.line()), Limits.past(Limits.ROWS, "sites"));
        }
        Site site = site(row, bus(row, buses, doubts));
        sites.add(feeder.circuit().isPresent() ? SitePhases.connect(site, row) : site);
        if (feeder.circuit().isEmpty() && SitePhases.arePartial(row)) {
          doubts.add(
              "line " + row.line(), "the feeder is balanced, so the site feeds all phases alike");
        }
      }
      if (sites.isEmpty()) {
        faults.add(table.name(), "there is no site below the header");
      }
      faults.throwIfAny();
      table
          .unknownHeadings()
          .forEach(
              heading -> doubts.add(heading, "not among the columns of sites, and so not used"));
      doubts.lines().forEach(warnings);
      tables.unread().forEach(warnings);
    }
    return List.copyOf(sites);
  }

  static boolean fits(Tables tables) {
    return tables.hasAll(COLUMNS);
  }

  private static String bus(Row row, FeederBuses buses, Warnings doubts) {
    String text = row.text(BUS);
    Optional<Bus> bus = buses.find(text);
    if (bus.isEmpty() && !text.isEmpty()) {
      row.fault(buses.whyNot(text));
    } else if (buses.named(text).isPresent() && !buses.named(text).equals(bus)) {
      doubts.add(
          "bus " + Faults.quote(text),
          "taken as a bus's number or identifier, though it is another bus's name too");
    }
    return bus.map(Bus::id).orElse("");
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
