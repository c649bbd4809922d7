package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import java.util.Arrays;

/**
 * Sweeps the network for one place after another, on one thread. A sweep solves every bus but those
 * of the radial parts that {@link Shelters} allow it to pass by.
 */
final class NetworkSweeper {
  /** In place of the change that feeds a bus: the new power passes through it. */
  static final double ON_PATH = Double.POSITIVE_INFINITY;

  final InverseColumns columns;
  final Shelters shelters;

  /** The reduced ascent's unknowns and their rates, at its few places. */
  final double[] x;

  final double[] direction;

  /** What the remainder adds to x, wherever the columns are known. */
  final double[] curvature;

  /** x − x₀ at the buses that the last sweep solved. */
  final double[] change;

  /** Those buses, each after its parent. */
  final int[] solved;

  /** For each of them, how far the voltages that feed it moved. */
  final double[] feeding;

  int solvedCount;

  /** By position in the watchlist, how fast each gauge on the path moves at no power. */
  final double[] firstSpeed;

  private final BaseFlow start;
  private final Unknowns layout;

  private final Curvatures curvatures;
  private final double[] drawn = new double[Ports.DRAWN];

  /** The first buses of the parts that the last sweep passed by. */
  private final int[] passed;

  private int passedCount;

  /** L⁻¹ times what the loads fed in beyond their tangents; 0 but at the buses listed next. */
  private final double[] remainder;

  private int[] withRemainder = {};

  NetworkSweeper(BaseFlow start, Shelters shelters, Curvatures curvatures) {
    this.start = start;
    this.shelters = shelters;
    this.curvatures = curvatures;
    layout = start.layout;
    columns = new InverseColumns(layout, start.factors);
    x = new double[start.x.length];
    direction = new double[x.length];
    remainder = new double[x.length];
    curvature = new double[x.length];
    change = new double[x.length];
    solved = new int[layout.tree.order.length];
    passed = new int[solved.length];
    feeding = new double[solved.length];
    firstSpeed = new double[start.watchlist.gauge.length];
  }

  /** Solves for x − x₀ with these currents at the ports, and this share of the remainder. */
  void sweep(double[] currents, double share) {
    solvedCount = 0;
    passedCount = 0;
    for (int last = layout.size() - 1; last >= 0; ) {
      int bus = layout.bus(last);
      double fed = columns.isOnPath(bus) ? ON_PATH : curvatures.feedingChange(bus, change);
      if (fed < shelters.radius[bus] && !columns.isKnown(last)) {
        passed[passedCount++] = bus;
        last = shelters.lowest[bus] - 1;
      } else {
        feeding[solvedCount] = fed;
        solve(bus, currents, share);
        last = layout.first(bus) - 1;
      }
    }
  }

  /** Lists the buses on the way to the source as solved, with these currents alone. */
  void sweepPath(double[] currents) {
    solvedCount = 0;
    for (int unknown : columns.path()) {
      if (unknown == layout.first(layout.bus(unknown))) {
        feeding[solvedCount] = ON_PATH;
        solve(layout.bus(unknown), currents, 0);
      }
    }
  }

  /** Makes the remainder that of the last sweep. */
  void takeRemainder() {
    for (int bus : withRemainder) {
      for (int at = 2 * layout.first(bus); at < 2 * layout.end(bus); at++) {
        remainder[at] = 0;
      }
    }
    withRemainder = Arrays.copyOf(solved, solvedCount);
    for (int i = 0; i < passedCount; i++) {
      curvatures.addRemainder(passed[i], change, remainder);
    }
    for (int i = solvedCount - 1; i >= 0; i--) {
      lower(solved[i]);
    }
    extendCurvature();
  }

  /** Brings the curvature up to the unknowns at which the columns are known now. */
  void extendCurvature() {
    columns.backward(remainder, curvature);
  }

  private void solve(int bus, double[] currents, double share) {
    solved[solvedCount++] = bus;
    for (int k = layout.end(bus) - 1, first = layout.first(bus); k >= first; k--) {
      boolean known = columns.isKnown(k);
      double[] from = known ? curvature : remainder;
      change[2 * k] = share == 0 ? 0 : share * from[2 * k];
      change[2 * k + 1] = share == 0 ? 0 : share * from[2 * k + 1];
      if (known) {
        columns.addSolved(k, currents, change);
      } else {
        start.factors.backward(k, change, change);
      }
    }
  }

  private void lower(int bus) {
    start.tangents.addRemainder(bus, change, drawn, remainder);
    for (int k = layout.first(bus), end = layout.end(bus); k < end; k++) {
      start.factors.forward(k, remainder);
    }
  }
}
