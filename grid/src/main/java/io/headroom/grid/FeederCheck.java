package io.headroom.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses a feeder that refers to what it does not have, or whose figures cannot be. */
final class FeederCheck {
  private static final int FAULTS_LISTED = 20;

  private final String name;
  private final List<Bus> buses;
  private final List<String> faults = new ArrayList<>();

  FeederCheck(String name, List<Bus> buses) {
    this.name = name;
    this.buses = buses;
  }

  void require(
      double baseMva,
      List<Branch> branches,
      List<Source> sources,
      List<Regulator> regulators,
      List<Device> devices,
      List<TapChanger> tapChangers) {
    expect(positive(baseMva), "the power base", baseMva, "it must be above 0 MVA");
    Set<String> ids = new HashSet<>(2 * buses.size());
    for (Bus bus : buses) {
      expect(ids.add(bus.id()), "bus", bus.id(), "another bus has this identifier");
      double powers =
          bus.loadMw()
              + bus.loadMvar()
              + bus.generationMw()
              + bus.generationMvar()
              + bus.shuntMw()
              + bus.shuntMvar();
      expect(Double.isFinite(powers), "bus", bus.id(), "a power is not a finite number");
      expect(
          !Double.isNaN(bus.vminPu()) && !Double.isNaN(bus.vmaxPu()),
          "bus",
          bus.id(),
          "a voltage limit is not a number");
    }
    ids.clear();
    for (Branch branch : branches) {
      expect(ids.add(branch.id()), "branch", branch.id(), "another branch has this identifier");
      expect(
          Double.isFinite(branch.rPu() + branch.xPu() + branch.shiftDegree()),
          "branch",
          branch.id(),
          "its impedance or shift is not a finite number");
      expect(positive(branch.tap()), "branch", branch.id(), "its tap must be above 0");
      end(branch, branch.from());
      end(branch, branch.to());
    }
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      place("source", i, source.bus());
      expect(
          positive(source.vmPu()) && Double.isFinite(source.vaDegree()),
          "source",
          i,
          "it needs a voltage above 0 and an angle");
      expect(
          source.minMw() <= source.maxMw() && source.minMvar() <= source.maxMvar(),
          "source",
          i,
          "its least power is above its most");
    }
    for (int i = 0; i < regulators.size(); i++) {
      place("regulator", i, regulators.get(i).bus());
      expect(positive(regulators.get(i).vmPu()), "regulator", i, "its voltage must be above 0");
    }
    devices.forEach(device -> place("device", device.id(), device.bus()));
    tapChangers.forEach(changer -> place("tap changer", changer.id(), changer.bus()));
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
  }

  private void end(Branch branch, Branch.End end) {
    place("branch", branch.id(), end.bus());
    expect(
        Double.isFinite(end.gPu() + end.bPu()) && end.ratingMva() >= 0,
        "branch",
        branch.id(),
        "it needs finite shunts and a rating of 0 or more");
  }

  private void place(String kind, Object id, int bus) {
    if (bus < 0 || bus >= buses.size()) {
      expect(
          false,
          kind,
          id,
          "it is at position %d, but the buses have the positions 0 to %d"
              .formatted(bus, buses.size() - 1));
    }
  }

  private void expect(boolean holds, String kind, Object id, String cause) {
    if (!holds && faults.size() < FAULTS_LISTED) {
      faults.add("%s: %s %s: %s".formatted(name, kind, id, cause));
    }
  }

  private static boolean positive(double value) {
    return value > 0 && Double.isFinite(value);
  }
}
