package io.headroom.engine;

import io.headroom.engine.map.Connected;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Watched;
import io.headroom.engine.map.circuit.CircuitSearch;
import io.headroom.engine.map.tree.TreeSearch;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.tree.Network;

/** The one place that knows which search goes with which network model. */
final class Searches {
  private Searches() {}

  static Search of(Connected sites, Watched watched) {
    NetworkModel model = sites.model();
    model.requireUsableBands();
    return model instanceof CircuitModel circuit
        ? new CircuitSearch(circuit, sites.pMw(), sites.qMvar(), watched)
        : new TreeSearch((Network) model, sites.pMw(), sites.qMvar(), watched);
  }
}
