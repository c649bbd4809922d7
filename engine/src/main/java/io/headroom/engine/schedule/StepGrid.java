package io.headroom.engine.schedule;

import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import io.headroom.grid.tree.SiteMap;
import io.headroom.grid.tree.State;
import java.util.Optional;

/** One network for all steps: a step's change of load enters its power flow as an injection. */
final class StepGrid {
  final Network net;
  final SiteMap sites;
  private final PowerFlow flow;

  /** Each node's load at the study's own scale. */
  private final double[] loadP;

  private final double[] loadQ;

  StepGrid(Study study) {
    net = new Network(study);
    net.requireUsableBands();
    sites = new SiteMap(net);
    flow = new PowerFlow(net);
    loadP = new double[net.nodes];
    loadQ = new double[net.nodes];
    for (int node = 0; node < net.nodes; node++) {
      loadP[node] = net.bus(node).loadMw() * study.loadScale() / net.baseMva;
      loadQ[node] = net.bus(node).loadMvar() * study.loadScale() / net.baseMva;
    }
  }

  /** The power flow of each site's set point, from a flat start; empty where there is none. */
  Optional<State> flow(double loadFactor, double[] pMw, double[] qMvar) {
    return flow.solve(injection(pMw, loadP, loadFactor), injection(qMvar, loadQ, loadFactor));
  }

  /** Why there is no power flow without PV. */
  InputException collapse(double loadFactor) {
    double[] none = new double[net.study.sites().size()];
    return flow.collapse(injection(none, loadP, loadFactor), injection(none, loadQ, loadFactor));
  }

  private double[] injection(double[] bySite, double[] load, double loadFactor) {
    double[] byNode = sites.injection(bySite);
    for (int node = 0; node < byNode.length; node++) {
      byNode[node] += (1 - loadFactor) * load[node];
    }
    return byNode;
  }
}
