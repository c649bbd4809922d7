package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Holder;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.SitePorts;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A study as a linear network with ports, and the layout of x. Nothing may write to it. */
final class PortNetwork {
  private static final double LEAST_COST_MW = 1e-6;

  final CircuitModel model;
  final Equations equations;
  final Unknowns layout;
  final Ports loads;
  final Sides sides;

  /** The sites with supply, and then the generators that hold a voltage. */
  final List<Feed> feeds = new ArrayList<>();

  /** One for each of the study's sites. */
  final List<SiteRange> ranges = new ArrayList<>();

  /** The number of all feeds' ports. */
  final int ports;

  /** The size of the objective. */
  final double costUnit;

  PortNetwork(CircuitModel model) {
    this.model = model;
    equations = model.equations();
    layout = equations.layout;
    loads = model.loads();
    sides = new Sides(model);
    BusScales reach = new BusScales(model);
    costUnit = Math.max(LEAST_COST_MW, reach.totalMw(addSites(reach)));
    for (int h = 0; h < layout.holders.size(); h++) {
      Holder holder = layout.holders.get(h);
      double typicalMvar = Math.min(costUnit, reach.mw(holder.bus()));
      add(-1, h, holder.plus, holder.minus, SiteRange.fixed(typicalMvar));
    }
    ports = portsSoFar();
  }

  /** The length of x. */
  int variables() {
    return 2 * (layout.size() + feeds.size() + ports);
  }

  int powerAt(Feed feed) {
    return 2 * (layout.size() + feed.index());
  }

  int currentAt(Feed feed, int port) {
    return 2 * (layout.size() + feeds.size() + feed.firstPort() + port);
  }

  void setPoints(double[] x, double[] pMw, double[] qMvar) {
    for (Feed feed : feeds) {
      if (feed.site() >= 0) {
        pMw[feed.site()] = x[powerAt(feed)];
        qMvar[feed.site()] = x[powerAt(feed) + 1];
      }
    }
  }

  double pvMw(double[] x) {
    return feeds.stream().mapToDouble(feed -> x[powerAt(feed)]).sum();
  }

  double lossMw(double[] x) {
    Rows losses = equations.losses();
    double sum = 0;
    for (int row = 0; row < layout.size(); row++) {
      sum += x[2 * row] * losses.re(row, x) + x[2 * row + 1] * losses.im(row, x);
    }
    return sum;
  }

  /** Gives each port the current conj(s/U). */
  void setExactCurrents(double[] x) {
    for (Feed feed : feeds) {
      double p = feed.share() * x[powerAt(feed)];
      double q = feed.share() * x[powerAt(feed) + 1];
      for (int port = 0; port < feed.ports(); port++) {
        double re = feed.voltage(port, x, 0);
        double im = feed.voltage(port, x, 1);
        x[currentAt(feed, port)] = (p * re + q * im) / (re * re + im * im);
        x[currentAt(feed, port) + 1] = (p * im - q * re) / (re * re + im * im);
      }
    }
  }

  /** Adds the sites, and gives their typical power at each bus. */
  private double[] addSites(BusScales reach) {
    Study study = model.study();
    SitePorts wires = model.sites();
    double[] offeredMw = new double[layout.tree.parent.length];
    for (int site = 0; site < study.sites().size(); site++) {
      int[] plus = Arrays.copyOfRange(wires.ports.plus, wires.start[site], wires.start[site + 1]);
      int[] minus = Arrays.copyOfRange(wires.ports.minus, wires.start[site], wires.start[site + 1]);
      if (plus.length == 0) {
        ranges.add(SiteRange.fixed(0));
      } else {
        int bus = layout.bus(Math.max(plus[0], minus[0]));
        SiteRange range = SiteRange.of(study.sites().get(site), study, reach.mw(bus));
        ranges.add(range);
        offeredMw[bus] += range.typicalMw();
        add(site, -1, plus, minus, range);
      }
    }
    return offeredMw;
  }

  private void add(int site, int holder, int[] plus, int[] minus, SiteRange range) {
    feeds.add(new Feed(feeds.size(), site, holder, plus, minus, portsSoFar(), range));
  }

  private int portsSoFar() {
    Feed last = feeds.isEmpty() ? null : feeds.get(feeds.size() - 1);
    return last == null ? 0 : last.firstPort() + last.ports();
  }
}
