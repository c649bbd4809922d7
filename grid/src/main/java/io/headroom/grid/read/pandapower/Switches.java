package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns closed bus switches into branches, and remembers where lines and transformers are open. */
final class Switches {
  /** An open switch, by its index and the position of its bus. */
  private record Gap(long index, int bus) {}

  /** A closed switch between two buses. */
  record Coupler(long index, int from, int to, double ohm, double ratedKa) {}

  private static final Map<String, String> TABLES =
      Map.of("l", "line", "t", "trafo", "t3", "trafo3w");

  final List<Coupler> couplers = new ArrayList<>();

  private final Buses buses;
  private final Options options;
  private final Warnings warnings;
  private final Map<String, List<Gap>> gaps = new HashMap<>();
  private final Set<List<Integer>> joined = new HashSet<>();

  Switches(Buses buses, Options options, Warnings warnings) {
    this.buses = buses;
    this.options = options;
    this.warnings = warnings;
  }

  void add(Element element) {
    boolean closed = element.requiredFlag("closed");
    String table = TABLES.get(element.text("et"));
    if (table == null && !element.text("et").equals("b")) {
      element.refuse("et", "b, l, t or t3");
    } else if (table == null && closed) {
      couple(element, buses.at(element, "bus"), buses.at(element, "element"));
    } else if (table != null && !closed) {
      gaps.computeIfAbsent(table + ":" + (long) element.number("element"), id -> new ArrayList<>())
          .add(new Gap(element.index(), buses.at(element, "bus")));
    }
  }

  /** Whether a switch parts an element from this bus. */
  boolean parts(Element element, int bus) {
    List<Gap> open = gaps.get(element.id());
    return open != null && open.stream().anyMatch(gap -> gap.bus == bus);
  }

  /** Refuses an open switch that is at none of its element's buses. */
  void requireAt(Element element, int... terminals) {
    for (Gap gap : gaps.getOrDefault(element.id(), List.of())) {
      if (Arrays.stream(terminals).noneMatch(bus -> bus == gap.bus)) {
        element.fault("the open switch " + gap.index + " is at none of its buses");
      }
    }
  }

  /** Whether one coupler with no impedance lies right between two buses. */
  boolean joins(int one, int other) {
    return joined.contains(List.of(Math.min(one, other), Math.max(one, other)));
  }

  Branch branch(Coupler coupler) {
    double kv = buses.kv(coupler.from);
    double zPu = coupler.ohm * options.baseMva() / (kv * kv);
    double ratingMva = Math.sqrt(3) * kv * coupler.ratedKa;
    double xPu = zPu / Math.hypot(1, options.switchROverX());
    return Branch.line(
        "switch:" + coupler.index,
        coupler.from,
        coupler.to,
        options.switchROverX() * xPu,
        xPu,
        ratingMva > 0 ? ratingMva : Double.POSITIVE_INFINITY);
  }

  private void couple(Element element, int from, int to) {
    if (from == Buses.OFF || to == Buses.OFF || from == to) {
      return;
    }
    double ohm = element.notNegative("z_ohm", 0);
    double ka = element.notNegative("in_ka", Double.NaN);
    if (ka == 0) {
      warnings.add(element.label(), "in_ka is 0, which is taken as no rating");
    }
    // A ring of such switches is one electrical point, not a loop.
    if (ohm == 0 && !buses.fuse(from, to)) {
      return;
    } else if (ohm == 0) {
      joined.add(List.of(Math.min(from, to), Math.max(from, to)));
    }
    couplers.add(new Coupler(element.index(), from, to, ohm, ka));
  }
}
