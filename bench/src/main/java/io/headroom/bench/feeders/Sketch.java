package io.headroom.bench.feeders;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/**
 * A feeder of plain lines in the making. Buses are numbered from 1 in the order of their adding.
 */
final class Sketch {
  static final int SOURCE = 1;
  private static final double BASE_MVA = 10;
  private static final double BASE_KV = 12.66;

  private final List<Bus> buses = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Site> sites = new ArrayList<>();

  /** Begins with the source alone. */
  Sketch() {
    addBus(0, 0);
  }

  /** Factors between 0.7 and 1.3; {@link Random} gives the same ones on every JVM. */
  static DoubleSupplier scatter(long seed) {
    Random random = new Random(seed);
    return () -> 0.7 + 0.6 * random.nextDouble();
  }

  /** Adds a bus on a new line from an existing one, and returns its number. */
  int extend(int from, double rPu, double xPu, double loadMw, double loadMvar) {
    int bus = addBus(loadMw, loadMvar);
    addLine(from, bus, rPu, xPu);
    return bus;
  }

  /** Copies a feeder whose first bus is its source, so that this bus falls on {@code at}. */
  void graft(Feeder part, int at, DoubleSupplier loadFactor) {
    int[] number = new int[part.buses().size()];
    number[0] = at;
    for (int i = 1; i < number.length; i++) {
      Bus bus = part.buses().get(i);
      double factor = loadFactor.getAsDouble();
      number[i] = addBus(factor * bus.loadMw(), factor * bus.loadMvar());
    }
    double rebase = BASE_MVA / part.baseMva();
    for (Branch line : part.branches()) {
      addLine(
          number[line.from().bus()],
          number[line.to().bus()],
          rebase * line.rPu(),
          rebase * line.xPu());
    }
  }

  /** Flips the sign of the impedance of every branch whose number is a multiple of this. */
  void negateEvery(int period) {
    for (int i = period - 1; i < branches.size(); i += period) {
      Branch b = branches.get(i);
      branches.set(i, Branch.line(b.id(), b.from().bus(), b.to().bus(), -b.rPu(), -b.xPu(), 0));
    }
  }

  void addSite(int bus, double capacityMw) {
    sites.add(Site.at(Integer.toString(bus), capacityMw));
  }

  /** The study, with the feeder named by this stem and its number of buses. */
  Study study(String stem) {
    List<Source> sources = List.of(new Source(0, 1, 0));
    return Study.of(Feeder.of(stem + buses.size(), BASE_MVA, buses, branches, sources), sites);
  }

  private int addBus(double loadMw, double loadMvar) {
    String id = Integer.toString(buses.size() + 1);
    buses.add(new Bus(id, BASE_KV, loadMw, loadMvar, 0, 0, 0, 0, 0.95, 1.05, false));
    return buses.size();
  }

  private void addLine(int from, int to, double rPu, double xPu) {
    branches.add(Branch.line(from + "-" + to, from - 1, to - 1, rPu, xPu, 0));
  }
}
