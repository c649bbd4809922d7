package io.headroom.coordinator.cone;

import io.headroom.grid.Limit;
import io.headroom.grid.tree.BranchLimit;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import java.util.Arrays;
import java.util.List;

/**
 * How large things typically are at each node. Penalties and tolerances are measured in these, so
 * that no result depends on the feeder's base or on a branch's voltage level.
 */
public final class Scales {
  /** The floor of the flows, as a share of the largest. */
  private static final double SMALLEST_FLOW = 1e-4;

  /**
   * For the floor, the largest flow counts as at most this many mean ones. Else the busbar of many
   * feeders would lift it above all of their own flows.
   */
  private static final double MOST_SPREAD = 1000;

  private static final double SMALLEST_IMPEDANCE = 1e-3;

  /** On a long path the floor is this share of its mean link, or the floors would outweigh it. */
  private static final double SMALLEST_SECTION = 0.1;

  /**
   * The flow that a link can be expected to carry: the PV beneath it, capped by its rating and by
   * what the voltage band lets through, and at least the load beneath it. Always positive.
   */
  public final double[] flow;

  /**
   * A link's impedance magnitude, floored at a share of the path to the source. Always positive.
   */
  public final double[] impedance;

  /** The flows at the sources, added up: the size of the objective. */
  public final double total;

  /** Scales that are known already. */
  public Scales(double[] flow, double[] impedance, double total) {
    this.flow = flow;
    this.impedance = impedance;
    this.total = total;
  }

  Scales(Network net, List<ConeProgram.Unit> units, double[] lowV, double[] highV) {
    int n = net.size;
    impedance = new double[n];
    double[] path = new double[net.nodes];
    int[] depth = new int[net.nodes];
    double longest = 0;
    for (int k = 0; k < n; k++) {
      impedance[k] = magnitude(net.r[k], net.x[k]);
      path[k] = path[net.parent[k]] + impedance[k];
      depth[k] = depth[net.parent[k]] + 1;
      longest = Math.max(longest, path[k]);
    }
    double[] pv = new double[net.nodes];
    double[] load = new double[net.nodes];
    for (ConeProgram.Unit unit : units) {
      pv[unit.node()] += unit.site() >= 0 ? unit.pMax() : unit.qSpan() / 100;
    }
    double[] rated = ratings(net);
    flow = new double[n];
    double largest = 0;
    double all = 0;
    for (int k = n - 1; k >= 0; k--) {
      double band = Math.min(0.4, Math.max(0.05, highV[k] - lowV[k]));
      pv[k] =
          Math.min(
              pv[k],
              Math.min(rated[k] > 0 ? 1 / Math.sqrt(rated[k]) : pv[k], band / (2 * path[k])));
      load[k] += magnitude(net.demandP[k], net.demandQ[k]) + magnitude(net.g[k], net.b[k]);
      flow[k] = Math.max(pv[k], load[k]);
      largest = Math.max(largest, flow[k]);
      all += flow[k];
      pv[net.parent[k]] += pv[k];
      load[net.parent[k]] += load[k];
    }
    largest = largest > 0 ? largest : 1;
    double shortest = longest > 0 ? SMALLEST_IMPEDANCE * longest : SMALLEST_IMPEDANCE / largest;
    double least = SMALLEST_FLOW * (all > 0 ? Math.min(largest, MOST_SPREAD * all / n) : largest);
    for (int k = 0; k < n; k++) {
      flow[k] = Math.max(flow[k], least);
      double share = Math.min(SMALLEST_IMPEDANCE, SMALLEST_SECTION / depth[k]);
      impedance[k] = Math.max(impedance[k], share * Math.max(path[k], shortest));
    }
    total = total(flow, net.parent);
  }

  /** The same with the floor of release 0.1.0, which knew no cap on the largest flow. */
  public Scales withUncappedFloor(int[] parent) {
    double least = SMALLEST_FLOW * Arrays.stream(flow).max().orElse(0);
    double[] floored = Arrays.stream(flow).map(own -> Math.max(own, least)).toArray();
    return new Scales(floored, impedance, total(floored, parent));
  }

  /** What a link loses at its typical flow, with reactance counted as resistance. */
  public double loss(int node) {
    return impedance[node] * flow[node] * flow[node];
  }

  static double pathImpedance(Network net, int node) {
    double sum = 0;
    for (int k = node; k < net.size; k = net.parent[k]) {
      sum += magnitude(net.r[k], net.x[k]);
    }
    return sum;
  }

  private static double total(double[] flow, int[] parent) {
    double sum = 0;
    for (int k = 0; k < flow.length; k++) {
      sum += parent[k] >= flow.length ? flow[k] : 0;
    }
    return sum > 0 ? sum : 1;
  }

  /** One over the largest l that each link's ratings allow, or 0. */
  private static double[] ratings(Network net) {
    double[] tightest = new double[net.size];
    for (BranchLimit limit : net.branchLimits) {
      LinearLimit row = limit.row();
      double onL = limit.kind() == Limit.Kind.THERMAL ? row.onL() : row.onP() * row.onP();
      tightest[limit.node()] = Math.max(tightest[limit.node()], onL);
    }
    return tightest;
  }

  private static double magnitude(double re, double im) {
    return Math.sqrt(re * re + im * im);
  }
}
