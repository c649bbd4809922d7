package io.headroom.grid.read.pandapower;

import io.headroom.grid.Bus;
import io.headroom.grid.Position;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The buses in service, with what is connected to each, and the groups that switches fuse. */
final class Buses {
  /** The position of a bus that is out of service or, after a fault, unknown. */
  static final int OFF = -1;

  /** What pandapower fills in for the other buses when one bus is given a limit. */
  private static final double UNSET_VMAX = 2;

  private static final Pattern POINT =
      Pattern.compile("coordinates\\W[\\s:\\[(]*+([-+.\\deE]++)\\s*+,\\s*+([-+.\\deE]++)");

  private final List<Bus> buses = new ArrayList<>();
  private final Map<Long, Integer> positions = new HashMap<>();
  private int[] leaders = new int[0];

  void add(Element bus) {
    boolean on = bus.inService();
    positions.put(bus.index(), on ? buses.size() : OFF);
    if (on) {
      double vmin = bus.notNegative("min_vm_pu", 0);
      double vmax = bus.notNegative("max_vm_pu", UNSET_VMAX);
      Bus usual = Bus.withLoad(Long.toString(bus.index()), 0, 0);
      buses.add(
          new Bus(
              usual.id(),
              bus.positive("vn_kv"),
              0,
              0,
              0,
              0,
              0,
              0,
              vmin == 0 ? usual.vminPu() : vmin,
              vmax == UNSET_VMAX ? usual.vmaxPu() : vmax,
              false,
              bus.word("name").equals(usual.id()) ? "" : bus.word("name"),
              point(bus.text("geo"))));
    }
  }

  /** Takes a row of version 2's bus_geodata. */
  void place(Element row) {
    int at = positions.getOrDefault(row.index(), OFF);
    double x = Element.parse(row.text("x"));
    double y = Element.parse(row.text("y"));
    if (at != OFF && Double.isFinite(x + y)) {
      buses.set(at, buses.get(at).withPlace(buses.get(at).name(), Optional.of(new Position(x, y))));
    }
  }

  /**
   * Gives fused buses one nominal voltage. As in pandapower it is that of a bus whose voltage is
   * held, or else of one with a load or the like. Among equals pandapower's choice is arbitrary;
   * here it is the first.
   */
  void unifyVoltages(NetFile net, Warnings warnings) throws IOException {
    if (IntStream.range(0, leaders.length)
        .noneMatch(bus -> Math.abs(kv(bus) - kv(group(bus))) > 0)) {
      return;
    }
    int[] rank = new int[buses.size()];
    for (String table :
        List.of("load", "motor", "sgen", "shunt", "ward", "xward", "ext_grid", "gen")) {
      int weight = table.equals("ext_grid") || table.equals("gen") ? 2 : 1;
      net.each(
          table,
          element ->
              IntStream.of(feeding(element))
                  .filter(bus -> bus != OFF)
                  .forEach(bus -> rank[bus] = weight));
    }
    Map<Integer, Integer> deciders = new HashMap<>();
    for (int bus : byIndex()) {
      deciders.merge(group(bus), bus, (first, next) -> rank[next] > rank[first] ? next : first);
    }
    for (int bus = 0; bus < rank.length; bus++) {
      double kv = kv(deciders.getOrDefault(group(bus), bus));
      if (Math.abs(kv - kv(bus)) > 0) {
        warnings.add(
            "bus " + buses.get(bus).id(),
            "closed switches join it to a bus of %s kV; that replaces its own vn_kv, since they are one point"
                .formatted(Faults.show(kv)));
        set(bus, kv, new double[6]);
      }
    }
  }

  /** The positions of the file's own buses, in the order of their indices. */
  List<Integer> byIndex() {
    return new TreeMap<>(positions).values().stream().filter(bus -> bus != OFF).toList();
  }

  /** The position of the bus that a column names, or OFF. */
  int at(Element element, String column) {
    double index = element.number(column);
    Integer position = Element.isIndex(index) ? positions.get((long) index) : null;
    if (position == null && !Double.isNaN(index)) {
      element.fault(column + " is " + Faults.show(index) + ", but there is no such bus");
    }
    return position == null ? OFF : position;
  }

  /** The position of an element's bus, or OFF where it or its bus is out of service. */
  int feeding(Element element) {
    return element.inService() ? at(element, "bus") : OFF;
  }

  /** Adds a point that only the model needs, such as a line's open end. Returns its position. */
  int addInternal(String id, double kv) {
    buses.add(new Bus(id, kv, 0, 0, 0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, true));
    return buses.size() - 1;
  }

  double kv(int bus) {
    return buses.get(bus).baseKv();
  }

  void addLoad(int bus, double mw, double mvar) {
    add(bus, mw, mvar, 0, 0, 0, 0);
  }

  void addGeneration(int bus, double mw, double mvar) {
    add(bus, 0, 0, mw, mvar, 0, 0);
  }

  /** Adds a shunt that consumes so much at 1 p.u. */
  void addShunt(int bus, double mw, double mvar) {
    add(bus, 0, 0, 0, 0, mw, -mvar);
  }

  /** Joins two buses' groups; false where they are one already. */
  boolean fuse(int one, int other) {
    if (leaders.length == 0) {
      leaders = new int[buses.size()];
      Arrays.setAll(leaders, bus -> bus);
    }
    int first = group(one);
    int second = group(other);
    leaders[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }

  /** The first of the buses that closed switches with no impedance join to this one. */
  int group(int bus) {
    int at = bus;
    while (at < leaders.length && leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  boolean anyFused() {
    return leaders.length > 0;
  }

  List<Bus> all() {
    return buses;
  }

  private static Optional<Position> point(String geoJson) {
    Matcher point = POINT.matcher(geoJson);
    if (!point.find()) {
      return Optional.empty();
    }
    Position position = new Position(Element.parse(point.group(1)), Element.parse(point.group(2)));
    return Double.isFinite(position.x() + position.y()) ? Optional.of(position) : Optional.empty();
  }

  private void add(int at, double... more) {
    set(at, kv(at), more);
  }

  private void set(int at, double kv, double[] more) {
    Bus bus = buses.get(at);
    buses.set(
        at,
        new Bus(
            bus.id(),
            kv,
            bus.loadMw() + more[0],
            bus.loadMvar() + more[1],
            bus.generationMw() + more[2],
            bus.generationMvar() + more[3],
            bus.shuntMw() + more[4],
            bus.shuntMvar() + more[5],
            bus.vminPu(),
            bus.vmaxPu(),
            bus.internal(),
            bus.name(),
            bus.position()));
  }
}
