package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Optimum;
import io.headroom.grid.Limit;
import io.headroom.grid.circuit.model.Gauge;
import java.util.OptionalDouble;

/** Where a search on the exact equations ended, with its multipliers. */
record PortOptimum(
    PortNetwork study, Condensed network, ProgramState iterate, double[] variables, int steps)
    implements Optimum {
  private static final double VOLTAGE_STEP_PU = 0.01;

  boolean keepsLimits() {
    return iterate.excess() <= Sides.TOLERANCE;
  }

  double objectiveMw() {
    return study.pvMw(variables) - study.model.study().lossWeight() * study.lossMw(variables);
  }

  /** Of a gauge's two sides at most one binds, but a voltage's are asked for by their kinds. */
  @Override
  public OptionalDouble mw(Limit.Kind kind, int index) {
    Gauge gauge = study.model.gauges().list().get(index);
    double worth = 0;
    for (Watchlist.Watched watched : iterate.watched()) {
      int side = watched.side();
      if (side / 2 == index && gauge.kind(side % 2 == 1) == kind) {
        worth += watched.multiplier() / study.sides.range(side);
      }
    }
    boolean voltage = gauge.kind() == Limit.Kind.VOLTAGE_MAX;
    return OptionalDouble.of(worth * (voltage ? VOLTAGE_STEP_PU : 1 / gauge.unit()));
  }
}
