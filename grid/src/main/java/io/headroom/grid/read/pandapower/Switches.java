package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns closed bus switches into branches, and remembers where lines and transformers are open. */
final class Switches {
  /** An open switch, by its index and the position of its bus. */
  private record Gap(long index, int bus) {}

  final List<Branch> couplers = new ArrayList<>();

  private final Buses buses;
  private final double baseMva;
  private final double rOverX;
  private final Map<String, List<Gap>> gaps = new HashMap<>();

  Switches(Buses buses, double baseMva, double rOverX) {
    this.buses = buses;
    this.baseMva = baseMva;
    this.rOverX = rOverX;
  }

  void add(Element element) {
    boolean closed = element.requiredFlag("closed");
    switch (element.text("et")) {
      case "b" -> {
        if (closed) {
          couple(element, buses.at(element, "bus"), buses.at(element, "element"));
        }
      }
      case "l", "t" -> {
        if (!closed) {
          String table = element.text("et").equals("l") ? "line:" : "trafo:";
          gaps.computeIfAbsent(table + (long) element.number("element"), id -> new ArrayList<>())
              .add(new Gap(element.index(), buses.at(element, "bus")));
        }
      }
      // A three-winding transformer in service is refused for itself.
      case "t3" -> {}
      default -> element.refuse("et", "b, l, t or t3");
    }
  }

  /** Whether a switch parts a branch from the first of its buses. */
  boolean parts(Element branch, int bus, int otherBus) {
    boolean open = false;
    for (Gap gap : gaps.getOrDefault(branch.id(), List.of())) {
      open |= gap.bus == bus;
      if (gap.bus != bus && gap.bus != otherBus && bus < otherBus) {
        branch.fault("the open switch " + gap.index + " is at neither of its buses");
      }
    }
    return open;
  }

  private void couple(Element element, int from, int to) {
    if (from == Buses.OFF || to == Buses.OFF || from == to) {
      return;
    }
    double kv = buses.kv(from);
    double zPu = element.notNegative("z_ohm", 0) * baseMva / (kv * kv);
    // A ring of such switches is one electrical point, not a loop.
    if (zPu == 0 && !buses.fuse(from, to)) {
      return;
    }
    double ratingMva = Math.sqrt(3) * kv * element.notNegative("in_ka", 0);
    double xPu = zPu / Math.hypot(1, rOverX);
    couplers.add(
        Branch.line(
            element.id(),
            from,
            to,
            rOverX * xPu,
            xPu,
            ratingMva > 0 ? ratingMva : Double.POSITIVE_INFINITY));
  }
}
