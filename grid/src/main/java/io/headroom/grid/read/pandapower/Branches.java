package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Connects branches to their buses, as the switches stand. */
final class Branches {
  final List<Branch> all = new ArrayList<>();
  final Switches switches;

  private final Buses buses;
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

  /** The share of its nominal current that a branch may carry. */
  double usableShare(Element branch) {
    double percent = branch.notNegative("max_loading_percent", 0);
    if (percent != 0 && percent != 100) {
      warnings.add(
          branch.label(), "max_loading_percent sets the rating, and so what 100% loading means");
    }
    return branch.positiveIfColumn("df") * (percent == 0 ? 1 : percent / 100);
  }

  /**
   * Adds a branch, and returns it where it links two buses. One that is open at one end still draws
   * its charging or magnetising current.
   */
  Optional<Branch> connect(Element element, Branch branch, double fromKv, double toKv) {
    int from = branch.from().bus();
    int to = branch.to().bus();
    boolean fromParted = switches.parts(element, from);
    boolean toParted = switches.parts(element, to);
    boolean fromOpen = fromParted || from == Buses.OFF;
    boolean toOpen = toParted || to == Buses.OFF;
    boolean neglected = options.neglectOpenBranches() && (fromParted || toParted);
    if (!fromOpen && !toOpen && from == to) {
      element.fault("it joins a bus to itself");
    } else if (!fromOpen && !toOpen) {
      return link(element.label(), branch);
    } else if (fromOpen != toOpen && !neglected && (draws(branch.from()) || draws(branch.to()))) {
      int end = buses.addInternal(branch.id() + ":open", fromOpen ? fromKv : toKv);
      all.add(moved(branch, fromOpen ? end : from, toOpen ? end : to));
    }
    return Optional.empty();
  }

  void addCouplers() {
    for (Switches.Coupler coupler : switches.couplers) {
      if (coupler.ohm() == 0) {
        all.add(switches.branch(coupler));
      } else {
        link("switch " + coupler.index(), switches.branch(coupler));
      }
    }
  }

  static Branch moved(Branch branch, int from, int to) {
    return new Branch(
        branch.id(),
        new Branch.End(from, branch.from().gPu(), branch.from().bPu(), branch.from().ratingMva()),
        new Branch.End(to, branch.to().gPu(), branch.to().bPu(), branch.to().ratingMva()),
        branch.rPu(),
        branch.xPu(),
        branch.tap(),
        branch.shiftDegree());
  }

  private Optional<Branch> link(String label, Branch branch) {
    int from = branch.from().bus();
    int to = branch.to().bus();
    boolean plain = branch.tap() == 1 && branch.shiftDegree() == 0;
    if (plain && buses.group(from) == buses.group(to) && !switches.joins(from, to)) {
      bypass(label, branch);
      return Optional.empty();
    }
    Branch placed = buses.anyFused() ? besideItsTwin(label, branch) : branch;
    all.add(placed);
    return Optional.of(placed);
  }

  /** With both ends on one busbar a branch closes no loop: only its shunts draw a current. */
  private void bypass(String label, Branch branch) {
    Branch.End far = branch.to();
    double baseMva = options.baseMva();
    buses.addShunt(far.bus(), far.gPu() * baseMva, -far.bPu() * baseMva);
    int end = buses.addInternal(branch.id() + ":open", buses.kv(far.bus()));
    Branch.End open = new Branch.End(end, 0, 0, far.ratingMva());
    all.add(new Branch(branch.id(), branch.from(), open, branch.rPu(), branch.xPu(), 1, 0));
    warnings.add(
        label, "closed switches join its ends, so it carries nothing and is shown as open at one");
  }

  /** Branches between the same two busbars are in parallel, whichever bays they end in. */
  private Branch besideItsTwin(String label, Branch branch) {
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
          label,
          "closed switches put it in parallel with another branch, so it is shown between that"
              + " one's buses, and the flows in those switches are not exact");
    }
    return moved;
  }

  private static boolean draws(Branch.End end) {
    return end.gPu() != 0 || end.bPu() != 0;
  }
}
