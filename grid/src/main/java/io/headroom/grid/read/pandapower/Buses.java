package io.headroom.grid.read.pandapower;

import io.headroom.grid.Bus;
import io.headroom.grid.file.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The buses in service, with what is connected to each, and the groups that switches fuse. */
final class Buses {
  /** The position of a bus that is out of service or, after a fault, unknown. */
  static final int OFF = -1;

  /** What pandapower fills in for the other buses when one bus is given a limit. */
  private static final double UNSET_VMAX = 2;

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
              false));
    }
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

  /** Adds the point at which a branch ends without a connection, and returns its position. */
  int addOpenEnd(String branch, double kv) {
    buses.add(new Bus(branch + ":open", kv, 0, 0, 0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, true));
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

  private void add(int at, double... more) {
    Bus bus = buses.get(at);
    buses.set(
        at,
        new Bus(
            bus.id(),
            bus.baseKv(),
            bus.loadMw() + more[0],
            bus.loadMvar() + more[1],
            bus.generationMw() + more[2],
            bus.generationMvar() + more[3],
            bus.shuntMw() + more[4],
            bus.shuntMvar() + more[5],
            bus.vminPu(),
            bus.vmaxPu(),
            false));
  }
}
