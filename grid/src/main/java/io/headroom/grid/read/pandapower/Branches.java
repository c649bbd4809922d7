package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Connects lines and transformers to their buses, as their switches stand. */
final class Branches {
  /** What pandapower's converters write for a line with no rating. */
  private static final double UNRATED_KA = 99_999;

  final List<Branch> all = new ArrayList<>();

  private final Buses buses;
  private final Switches switches;
  private final Options options;
  private final Warnings warnings;

  /** The first branch between each two groups of fused buses. */
  private final Map<List<Integer>, Branch> between = new HashMap<>();

  Branches(Buses buses, Switches switches, Options options, Warnings warnings) {
    this.buses = buses;
    this.switches = switches;
    this.options = options;
    this.warnings = warnings;
  }

  void line(Element line) {
    if (!line.inService()) {
      return;
    }
    int from = buses.at(line, "from_bus");
    int to = buses.at(line, "to_bus");
    if (from == Buses.OFF && to == Buses.OFF) {
      return;
    }
    double fromKv = buses.kv(from == Buses.OFF ? to : from);
    double toKv = buses.kv(to == Buses.OFF ? from : to);
    if (Math.abs(fromKv - toKv) > 1e-9 * fromKv) {
      warnings.add(line.label(), "its buses differ in vn_kv; as in pandapower, from_bus's holds");
    }
    double km = line.number("length_km");
    if (km < 0) {
      line.refuse("length_km", "0 or more");
    }
    double parallel = line.positiveIfColumn("parallel");
    double baseOhm = fromKv * fromKv / options.baseMva();
    double perOhm = km / parallel / baseOhm;
    double halfPerSiemens = km * parallel * baseOhm / 2;
    double g = line.numberIfColumn("g_us_per_km", 0) * 1e-6 * halfPerSiemens;
    double b = 2 * Math.PI * options.hertz() * line.number("c_nf_per_km") * 1e-9 * halfPerSiemens;
    double ka = line.notNegative("max_i_ka", 0);
    double mvaPerKv = Math.sqrt(3) * (ka < UNRATED_KA ? ka : 0) * parallel * usableShare(line);
    connect(
        line,
        new Branch(
            line.id(),
            new Branch.End(from, g, b, mvaPerKv * fromKv),
            new Branch.End(to, g, b, mvaPerKv * toKv),
            line.number("r_ohm_per_km") * perOhm,
            line.number("x_ohm_per_km") * perOhm,
            1,
            0),
        fromKv,
        toKv);
  }

  void transformer(Element trafo) {
    if (!trafo.inService()) {
      return;
    }
    int hv = buses.at(trafo, "hv_bus");
    int lv = buses.at(trafo, "lv_bus");
    if (hv != Buses.OFF && lv != Buses.OFF) {
      Branch branch =
          new Transformer(trafo, options.version2(), warnings)
              .branch(hv, buses.kv(hv), lv, buses.kv(lv), options.baseMva(), options.tModel());
      connect(trafo, branch, buses.kv(hv), buses.kv(lv));
    }
  }

  /** The share of its nominal current that a branch may carry. */
  static double usableShare(Element branch) {
    double percent = branch.notNegative("max_loading_percent", 0);
    return branch.positiveIfColumn("df") * (percent == 0 ? 1 : percent / 100);
  }

  /** A branch that is open at one end still draws its charging or magnetising current. */
  private void connect(Element element, Branch branch, double fromKv, double toKv) {
    int from = branch.from().bus();
    int to = branch.to().bus();
    double percent = element.number("max_loading_percent", 0);
    if (percent != 0 && percent != 100) {
      warnings.add(
          element.label(), "max_loading_percent sets the rating, and so what 100% loading means");
    }
    boolean fromParted = switches.parts(element, from, to);
    boolean toParted = switches.parts(element, to, from);
    boolean fromOpen = fromParted || from == Buses.OFF;
    boolean toOpen = toParted || to == Buses.OFF;
    boolean neglected = options.neglectOpenBranches() && (fromParted || toParted);
    if (!fromOpen && !toOpen && from == to) {
      element.fault("it joins a bus to itself");
    } else if (!fromOpen && !toOpen) {
      all.add(buses.anyFused() ? besideItsTwin(element, branch) : branch);
    } else if (fromOpen != toOpen && !neglected && (draws(branch.from()) || draws(branch.to()))) {
      int end = buses.addOpenEnd(branch.id(), fromOpen ? fromKv : toKv);
      all.add(moved(branch, fromOpen ? end : from, toOpen ? end : to));
    }
  }

  /** Branches between the same two busbars are in parallel, whichever bays they end in. */
  private Branch besideItsTwin(Element element, Branch branch) {
    int from = buses.group(branch.from().bus());
    int to = buses.group(branch.to().bus());
    Branch twin = between.putIfAbsent(List.of(Math.min(from, to), Math.max(from, to)), branch);
    if (twin == null || from == to) {
      return branch;
    }
    boolean along = buses.group(twin.from().bus()) == from;
    Branch moved =
        moved(
            branch,
            (along ? twin.from() : twin.to()).bus(),
            (along ? twin.to() : twin.from()).bus());
    if (!moved.equals(branch)) {
      warnings.add(
          element.label(),
          "closed switches put it in parallel with another branch, so it is shown between that"
              + " one's buses, and the flows in those switches are not exact");
    }
    return moved;
  }

  private static boolean draws(Branch.End end) {
    return end.gPu() != 0 || end.bPu() != 0;
  }

  private static Branch moved(Branch branch, int from, int to) {
    return new Branch(
        branch.id(),
        new Branch.End(from, branch.from().gPu(), branch.from().bPu(), branch.from().ratingMva()),
        new Branch.End(to, branch.to().gPu(), branch.to().bPu(), branch.to().ratingMva()),
        branch.rPu(),
        branch.xPu(),
        branch.tap(),
        branch.shiftDegree());
  }
}
