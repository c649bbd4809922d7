package io.headroom.coordinator.cone;

import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.Digest;
import io.headroom.grid.tree.BranchLimit;
import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.SiteMap;
import io.headroom.grid.tree.State;
import io.headroom.grid.tree.SupplyLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The constraints of the upper level, per-unit on the feeder's base: the three linear equations of
 * {@link Network} with the units' p and q as injections, v·l ≥ P² + Q², a box on v, linear rows,
 * and each unit's range.
 *
 * <p>The variables are (v, l, P, Q) for each node below a source, then (p, q) for each unit. A
 * parent index of {@code network.size} or more is a source, whose v is {@code network.heldV}. The
 * arrays are open for the kernels' sake; nothing may write to them.
 */
public final class ConeProgram {
  public static final int V = 0;
  public static final int L = 1;
  public static final int P = 2;
  public static final int Q = 3;

  /** The variables of a node. */
  public static final int WIDTH = 4;

  /** A node with no band gets this one, far from any operating point, to keep v bounded. */
  private static final double WIDEST_VMIN_PU = 0.1;

  private static final double WIDEST_VMAX_PU = 3;

  /** Half the width of a box on v that stands for an equality. */
  private static final double HELD_WIDTH = 1e-9;

  /**
   * Something that injects power: pMin ≤ p ≤ pMax, |q| ≤ tangent·p + qSpan and qMin ≤ q ≤ qMax.
   *
   * @param site the site's position in the study, or -1 for a regulator, which alone has a qSpan
   */
  public record Unit(
      int node,
      int site,
      double pMin,
      double pMax,
      double tangent,
      double qSpan,
      double qMin,
      double qMax) {
    /** Whether p has a range, rather than being fixed at pMin. */
    public boolean movesP() {
      return pMax - pMin > 1e-9 * pMax;
    }

    /** Whether q has a range, rather than being fixed at 0. */
    public boolean movesQ() {
      return tangent > 1e-7 || qSpan > 0;
    }
  }

  public final Network network;
  public final SiteMap sites;

  /**
   * In the order of their nodes. Sites at a source, with no supply or no capacity are not units.
   */
  public final List<Unit> units;

  /** In the order of their nodes. */
  public final List<LinearLimit> rows = new ArrayList<>();

  /** The position in the rows of each of the network's branch limits. */
  public final int[] rowOfBranchLimit;

  /** The same for its supply limits; -1 for a generator's, which bound its unit. */
  public final int[] rowOfSupplyLimit;

  /** Finite and positive, and lowV is below highV. */
  public final double[] lowV;

  public final double[] highV;

  /** The typical sizes of the variables. */
  public final Scales scales;

  /** What each site may feed in. One at a source has no choice but to feed in everything. */
  public final List<SiteRange> ranges = new ArrayList<>();

  /** All that the tree solver reads. */
  public final TreeProgram tree;

  private final Objective objective;

  /** The program of a study as it is given. */
  public ConeProgram(Study study) {
    this(new Network(study));
  }

  /** The program of a network. */
  public ConeProgram(Network network) {
    this.network = network;
    network.requireUsableBands();
    sites = network.sites;
    lowV = new double[network.size];
    highV = new double[network.size];
    for (int node = 0; node < network.size; node++) {
      box(node);
    }
    double most = largestFlow();
    units = units(most);
    scales = new Scales(network, units, lowV, highV);
    rowOfBranchLimit = new int[network.branchLimits.size()];
    rowOfSupplyLimit = new int[network.supplyLimits.size()];
    addRows(most);
    objective = lossesLessPv();
    tree = new TreeProgram(TreeProgram.Equations.of(network), units, rows, lowV, highV, scales);
    for (Site site : network.study.sites()) {
      int node = sites.node(ranges.size());
      ranges.add(
          node >= 0 && node < network.size
              ? SiteRange.of(site, network.study, scales.flow[node] * network.baseMva)
              : SiteRange.fixed(node < 0 ? 0 : site.capacityMw()));
    }
  }

  /** The number of variables. */
  public int variables() {
    return unitAt(units.size());
  }

  /** The position of a unit's p; its q follows. */
  public int unitAt(int unit) {
    return WIDTH * network.size + 2 * unit;
  }

  /** The study's own objective, as a minimum: weighted losses less PV. */
  public Objective objective() {
    return objective;
  }

  private Objective lossesLessPv() {
    double[] linear = new double[variables()];
    double weight = network.study.lossWeight();
    for (int node = 0; node < network.size; node++) {
      linear[WIDTH * node + V] = weight * network.lossG[node];
      linear[WIDTH * node + L] = weight * network.r[node];
    }
    for (int unit = 0; unit < units.size(); unit++) {
      linear[unitAt(unit)] = -1;
    }
    return new Objective(new double[linear.length], linear);
  }

  /** The variables of a power flow with these set points. */
  public double[] variables(State state, double[] pMw, double[] qMvar) {
    double[] x = new double[variables()];
    for (int k = 0; k < network.size; k++) {
      x[WIDTH * k + V] = state.v[k];
      x[WIDTH * k + L] = state.l[k];
      x[WIDTH * k + P] = state.p[k];
      x[WIDTH * k + Q] = state.q[k];
    }
    for (int u = 0; u < units.size(); u++) {
      Unit unit = units.get(u);
      x[unitAt(u)] = unit.site < 0 ? 0 : pMw[unit.site] / network.baseMva;
      x[unitAt(u) + 1] =
          unit.site < 0 ? state.heldQ[unit.node] : qMvar[unit.site] / network.baseMva;
    }
    return x;
  }

  /** The variables with no flow and no PV. */
  public double[] flatStart() {
    double[] none = new double[ranges.size()];
    return variables(new State(network), none, none);
  }

  /** Adds all that defines the program, in the order of released checkpoints. */
  public void digest(Digest out) {
    Network net = network;
    out.add(net.baseMva, net.study.lossWeight());
    List.of(net.r, net.x, net.g, net.b, net.lossG, net.demandP, net.demandQ, net.heldV, lowV, highV)
        .forEach(out::add);
    for (int k = 0; k < net.size; k++) {
      out.addLine(net.bus(k).id());
      out.add(net.parent[k]);
    }
    units.forEach(unit -> out.add(unit.node, unit.site, unit.pMin, unit.pMax, unit.tangent));
    rows.forEach(row -> out.add(row.node(), row.onV(), row.onL(), row.onP(), row.onQ()));
  }

  private void box(int node) {
    double low = Math.max(network.lowestV(node), network.referred(node, WIDEST_VMIN_PU));
    double high = Math.min(network.highestV(node), network.referred(node, WIDEST_VMAX_PU));
    if (network.heldV[node] != 0) {
      low = network.heldV[node];
      high = low;
    }
    boolean equality = high - low < 2 * HELD_WIDTH;
    lowV[node] = equality ? low - HELD_WIDTH : low;
    highV[node] = equality ? low + HELD_WIDTH : high;
  }

  /** A flow that no link of an operating feeder comes near. */
  private double largestFlow() {
    double total = 0;
    for (int k = 0; k < network.size; k++) {
      total += Math.abs(network.demandP[k]) + Math.abs(network.demandQ[k]);
      total += Math.abs(network.g[k]) + Math.abs(network.b[k]);
      if (network.heldV[k] != 0) {
        total += 0.1 / Scales.pathImpedance(network, k);
      }
    }
    for (Site site : network.study.sites()) {
      total += site.capacityMw() / network.baseMva / powerFactor(site);
    }
    return total > 0 && Double.isFinite(total) ? 10 * total : 1;
  }

  private List<Unit> units(double largestFlow) {
    List<Unit> all = new ArrayList<>();
    Study study = network.study;
    for (int i = 0; i < study.sites().size(); i++) {
      Site site = study.sites().get(i);
      int node = sites.node(i);
      if (node >= 0 && node < network.size && site.capacityMw() > 0) {
        SiteRange range = SiteRange.of(site, study, 0);
        double base = network.baseMva;
        double capacity = site.capacityMw() / base;
        double least = capacity * site.minShare().orElse(study.minShare());
        all.add(
            new Unit(
                node,
                i,
                least,
                capacity,
                range.tangent(),
                0,
                range.leastMvar() / base,
                range.mostMvar() / base));
      }
    }
    for (int node = 0; node < network.size; node++) {
      if (network.heldV[node] != 0) {
        all.add(
            new Unit(node, -1, 0, 0, 0, largestFlow, reactiveEnd(node, -1), reactiveEnd(node, 1)));
      }
    }
    all.sort(Comparator.comparingInt(Unit::node));
    return all;
  }

  private double reactiveEnd(int node, int sign) {
    return network.supplyLimits.stream()
        .filter(end -> end.node() == node && end.sign() == sign)
        .mapToDouble(this::limitPu)
        .findAny()
        .orElse(sign * Double.POSITIVE_INFINITY);
  }

  /**
   * A range that is one point gets half of the gate's tolerance, to leave the solver an interior.
   */
  private double limitPu(SupplyLimit end) {
    boolean point =
        network.supplyLimits.contains(
            new SupplyLimit(end.kind(), end.node(), -end.sign(), end.limit()));
    return (end.limit() + (point ? end.sign() * end.tolerance() / 2 : 0)) / network.baseMva;
  }

  private void addRows(double largestFlow) {
    Arrays.fill(rowOfSupplyLimit, -1);
    List<BranchLimit> limits = network.branchLimits;
    int next = 0;
    for (int node = 0; node < network.size; node++) {
      for (; next < limits.size() && limits.get(next).node() == node; next++) {
        rowOfBranchLimit[next] = rows.size();
        rows.add(limits.get(next).row());
      }
      if (network.r[node] == 0 && network.x[node] == 0) {
        // No equation holds the l of such a link, so a row keeps it bounded.
        rows.add(new LinearLimit(node, 0, 1 / (largestFlow * largestFlow), 0, 0, 1));
        if (network.parent[node] >= network.size && network.entry(network.parent[node]) == node) {
          addSourceRows(node, network.parent[node]);
        }
      }
    }
  }

  /** A source supplies what its own bus takes, less what the inlet sends up. */
  private void addSourceRows(int inlet, int source) {
    for (int i = 0; i < rowOfSupplyLimit.length; i++) {
      SupplyLimit end = network.supplyLimits.get(i);
      if (end.node() == source) {
        boolean active = end.kind() == Limit.Kind.SOURCE_POWER;
        double v = network.heldV[source];
        double own =
            active
                ? network.demandP[source] + network.g[source] * v
                : network.demandQ[source] - network.b[source] * v;
        double room = end.sign() * (limitPu(end) - own);
        double unit = Math.max(scales.flow[inlet], Math.abs(room));
        double on = -end.sign() / unit;
        rowOfSupplyLimit[i] = rows.size();
        rows.add(new LinearLimit(inlet, 0, 0, active ? on : 0, active ? 0 : on, room / unit));
      }
    }
  }

  private double powerFactor(Site site) {
    return site.powerFactor().orElse(network.study.powerFactor());
  }
}
