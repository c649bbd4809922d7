package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Watched;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.circuit.model.Gauges;
import io.headroom.grid.circuit.sparse.Factors;

/** The flow that a search starts from, with what the climbs at all its places share. */
final class BaseFlow {
  final CircuitPoint point;
  final Unknowns layout;
  final Gauges gauges;
  final Guards guards;
  final LimitedGauges watchlist;
  final Tangents tangents;
  final double[] x;

  /** The Jacobian's factors. */
  final Factors factors;

  BaseFlow(CircuitPoint point, Watched watched) {
    this.point = point;
    layout = point.model().equations().layout;
    gauges = point.model().gauges();
    guards = new Guards(point, watched);
    x = point.x();
    tangents = new Tangents(layout, point.ports(), x);
    factors = point.jacobian();
    watchlist = new LimitedGauges(point, guards);
  }
}
