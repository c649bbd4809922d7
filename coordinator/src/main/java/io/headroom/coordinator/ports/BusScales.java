package io.headroom.coordinator.ports;

import io.headroom.grid.Limit;
import io.headroom.grid.circuit.flow.BusTree;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.Gauge;
import java.util.List;

/**
 * Roughly the most power that each bus could send to its source. It only sets scales, so that a
 * site whose capacity is far beyond the network's is treated like any other.
 */
final class BusScales {
  /** The change of voltage that such a power would cause along the spanning tree. */
  private static final double SWING_PU = 0.3;

  /** Loads nearby, and other paths, let a branch's far side feed in more than its rating. */
  private static final double OVER_RATING = 2;

  private final BusTree tree;
  private final double[] mw;

  BusScales(CircuitModel model) {
    tree = model.equations().layout.tree;
    mw = new double[tree.parent.length];
    double[] rated = new double[mw.length];
    List<Gauge> gauges = model.gauges().list();
    for (int i = model.gauges().voltages(); i < gauges.size(); i++) {
      if (gauges.get(i).kind() == Limit.Kind.THERMAL) {
        rated[gauges.get(i).bus()] += model.bounds().upper[i];
      }
    }
    double[] impedance = new double[mw.length];
    for (int bus : tree.order) {
      int parent = tree.parent[bus];
      mw[bus] = parent < 0 ? Double.POSITIVE_INFINITY : mw[parent];
      if (parent >= 0) {
        impedance[bus] = impedance[parent] + impedancePu(model, bus);
        int conductors = Math.max(1, model.equations().layout.nodes(bus).length);
        mw[bus] = Math.min(mw[bus], conductors * SWING_PU / impedance[bus]);
        mw[bus] = rated[bus] > 0 ? Math.min(mw[bus], OVER_RATING * rated[bus]) : mw[bus];
      }
    }
  }

  double mw(int bus) {
    return mw[bus];
  }

  /** How much of these powers, one for each bus, could reach the sources. The array is used up. */
  double totalMw(double[] offeredMw) {
    double total = 0;
    for (int i = tree.order.length - 1; i >= 0; i--) {
      int bus = tree.order[i];
      double passed = Math.min(offeredMw[bus], mw[bus]);
      if (tree.parent[bus] < 0) {
        total += passed;
      } else {
        offeredMw[tree.parent[bus]] += passed;
      }
    }
    return total;
  }

  private static double impedancePu(CircuitModel model, int bus) {
    int link = model.equations().layout.link(bus);
    if (link < 0 || BusBlocks.isTied(model.equations(), bus)) {
      return 0;
    }
    UnitMatrix stamp = model.equations().stamp(link);
    double admittance = 0;
    for (int i = 0; i < stamp.conductors; i++) {
      admittance = Math.max(admittance, stamp.abs(i, i));
    }
    return admittance > 0 ? 1 / admittance : 0;
  }
}
