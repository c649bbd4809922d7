package io.headroom.grid.tree;

import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.model.OperatingPoint;
import java.util.List;

/**
 * The branch-flow variables of every node, in the terms of {@link Network}. At a source, p and q
 * are what it sends into the upstream grid.
 */
public final class State implements OperatingPoint {
  public final Network network;
  public final double[] v;
  public final double[] l;
  public final double[] p;
  public final double[] q;

  /** What a regulator injects to hold its node's voltage; 0 at other nodes. */
  public final double[] heldQ;

  /** The flat start: no flow, and every node at the voltage that is held upstream of it. */
  public State(Network network) {
    this.network = network;
    v = network.heldV.clone();
    l = new double[network.nodes];
    p = new double[network.nodes];
    q = new double[network.nodes];
    heldQ = new double[network.nodes];
    for (int node = 0; node < network.size; node++) {
      if (v[node] == 0) {
        v[node] = v[network.parent[node]];
      }
    }
  }

  /** A node's true voltage magnitude. */
  public double vmPu(int node) {
    return network.ratio[node] * Math.sqrt(v[node]);
  }

  @Override
  public double lossMw() {
    double loss = 0;
    for (int node = 0; node < network.nodes; node++) {
      loss += network.lossG[node] * v[node] + (node < network.size ? network.r[node] * l[node] : 0);
    }
    return loss * network.baseMva;
  }

  @Override
  public double importMw() {
    double export = 0;
    for (int node = network.size; node < network.nodes; node++) {
      export += p[node];
    }
    return -export * network.baseMva;
  }

  @Override
  public Network model() {
    return network;
  }

  @Override
  public double worstExcess() {
    return LimitCheck.worstExcess(this);
  }

  @Override
  public double[] excesses() {
    return LimitCheck.excesses(this);
  }

  @Override
  public List<Limit> limits(double threshold, Worth worth) {
    return LimitCheck.beyond(this, threshold, worth);
  }

  @Override
  public FlowResult report() {
    return StateReport.of(this);
  }
}
