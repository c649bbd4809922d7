package io.headroom.grid.tree;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A study's feeder in branch-flow form, per-unit on the feeder's base, with taps referred away.
 *
 * <p>Nodes 0 to {@code size - 1} are the buses below a source, in depth-first order, so a subtree
 * is a range and a parent precedes its children. The sources follow, up to {@code nodes - 1}. Node
 * k owns the link to its parent; P and Q are what k sends into it, v and l squared voltage and
 * current:
 *
 * <pre>
 * P_k      = p_k − demandP_k − g_k·v_k + Σ_children (P_c − r_c·l_c)
 * Q_k      = q_k − demandQ_k + b_k·v_k + Σ_children (Q_c − x_c·l_c)
 * v_parent = v_k − 2(r·P_k + x·Q_k) + (r² + x²)·l_k
 * v_k·l_k  = P_k² + Q_k²
 * </pre>
 *
 * The arrays are open for the kernels' sake; nothing may write to them.
 */
public final class Network {
  private static final int NAMES_LISTED = 20;

  public final Study study;
  public final double baseMva;
  public final int size;
  public final int nodes;
  public final int[] parent;
  public final double[] r;
  public final double[] x;
  public final double[] g;
  public final double[] b;

  /** The part of g that belongs to branches, and so counts as loss. */
  public final double[] lossG;

  /** Scaled load less fixed generation. */
  public final double[] demandP;

  public final double[] demandQ;

  /** A node's true voltage magnitude is ratio·√v. */
  public final double[] ratio;

  /** The band of the true magnitude; 0 and infinity where there is none. */
  public final double[] vminPu;

  public final double[] vmaxPu;

  /** The v that a source or a regulator holds, and 0 at other nodes. */
  public final double[] heldV;

  /** In the order of their nodes, those of one branch together. */
  public final List<BranchLimit> branchLimits;

  final Topology topology;
  final Links links;

  /** Refuses a feeder with a loop, naming its branches. */
  public Network(Study study) {
    Feeder feeder = study.feeder();
    this.study = study;
    topology = new Topology(feeder);
    links = new Links(feeder, topology);
    baseMva = feeder.baseMva();
    size = topology.size;
    nodes = topology.busOf.length;
    parent = topology.parent;
    r = links.r;
    x = links.x;
    lossG = links.g;
    ratio = links.ratio;
    g = new double[nodes];
    b = new double[nodes];
    demandP = new double[nodes];
    demandQ = new double[nodes];
    vminPu = new double[nodes];
    vmaxPu = new double[nodes];
    heldV = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      place(node);
    }
    for (Source source : feeder.sources()) {
      hold(source.bus(), source.vmPu());
    }
    for (Regulator regulator : feeder.regulators()) {
      int node = topology.nodeOf[regulator.bus()];
      if (node != Topology.NONE && node < size) {
        hold(regulator.bus(), regulator.vmPu());
      }
    }
    branchLimits = BranchLimits.of(study, topology, links);
  }

  /** The bus at a node. */
  public Bus bus(int node) {
    return study.feeder().buses().get(topology.busOf[node]);
  }

  /** The node of a position in the feeder's list of buses, or -1 where the bus has no supply. */
  public int node(int bus) {
    return topology.nodeOf[bus];
  }

  /** The identifier of a limit's branch. */
  public String branchId(BranchLimit limit) {
    return study.feeder().branches().get(limit.branch()).id();
  }

  /** The lowest v that a node may have. */
  public double lowestV(int node) {
    return referred(node, vminPu[node]);
  }

  /** The highest v that a node may have. */
  public double highestV(int node) {
    return referred(node, vmaxPu[node]);
  }

  /** The v of a true voltage magnitude. */
  public double referred(int node, double vmPu) {
    double magnitude = vmPu / ratio[node];
    return magnitude * magnitude;
  }

  /** The reader's warnings, and the buses that have no supply. */
  public List<String> warnings() {
    Feeder feeder = study.feeder();
    List<String> warnings = new ArrayList<>(feeder.warnings());
    List<String> dead = new ArrayList<>();
    for (int bus = 0; bus < topology.nodeOf.length; bus++) {
      if (topology.nodeOf[bus] == Topology.NONE && !feeder.buses().get(bus).internal()) {
        dead.add(feeder.buses().get(bus).id());
      }
    }
    if (!dead.isEmpty()) {
      warnings.add(
          "%s: no source supplies %s %s; left out, with any load"
              .formatted(
                  feeder.name(),
                  dead.size() == 1 ? "bus" : "buses",
                  Names.some(dead, NAMES_LISTED)));
    }
    if (hasNoBand()) {
      warnings.add(noBand());
    }
    return warnings;
  }

  /** Refuses voltage bands that no dispatch could keep, whatever the network. */
  public void requireUsableBands() {
    if (hasNoBand()) {
      throw new InputException(noBand());
    }
    for (int node = 0; node < size; node++) {
      if (vminPu[node] > vmaxPu[node]) {
        throw new InputException(
            "%s: bus %s: the lowest voltage, %s p.u., is above the highest, %s p.u.; set the band with --vmin and --vmax"
                .formatted(study.feeder().name(), bus(node).id(), vminPu[node], vmaxPu[node]));
      }
    }
  }

  private boolean hasNoBand() {
    for (int node = 0; node < size; node++) {
      if (vminPu[node] != vmaxPu[node] && !bus(node).internal()) {
        return false;
      }
    }
    return Arrays.stream(vmaxPu).anyMatch(Double::isFinite);
  }

  private String noBand() {
    return study.feeder().name()
        + ": Vmin equals Vmax at every bus, which leaves no voltage band;"
        + " give one with --vmin and --vmax, such as --vmin 0.9 --vmax 1.1";
  }

  private void place(int node) {
    Bus bus = bus(node);
    double shuntScale = ratio[node] * ratio[node] / baseMva;
    g[node] = links.g[node] + bus.shuntMw() * shuntScale;
    b[node] = links.b[node] + bus.shuntMvar() * shuntScale;
    demandP[node] = (bus.loadMw() * study.loadScale() - bus.generationMw()) / baseMva;
    demandQ[node] = (bus.loadMvar() * study.loadScale() - bus.generationMvar()) / baseMva;
    boolean banded = node < size && !bus.internal();
    vminPu[node] = banded ? study.vminPu().orElse(bus.vminPu()) : 0;
    vmaxPu[node] = banded ? study.vmaxPu().orElse(bus.vmaxPu()) : Double.POSITIVE_INFINITY;
  }

  private void hold(int bus, double vmPu) {
    int node = topology.nodeOf[bus];
    double v = referred(node, vmPu);
    if (heldV[node] != 0 && heldV[node] != v) {
      throw new InputException(
          "%s: bus %s is held at two different voltages"
              .formatted(study.feeder().name(), bus(node).id()));
    }
    heldV[node] = v;
  }
}
