package io.headroom.grid.tree;

import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.model.Control;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.Notes;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
public final class Network implements NetworkModel {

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

  public final List<SupplyLimit> supplyLimits;

  public final SiteMap sites;

  final Topology topology;
  final Links links;

  /** The limits that were eased, as they were. */
  final List<Limit> held;

  private final Operation operation;

  private record Limits(
      double[] vminPu,
      double[] vmaxPu,
      List<BranchLimit> branches,
      List<SupplyLimit> supplies,
      List<Limit> held) {}

  /** The network of a radial feeder. */
  public Network(Study study) {
    Feeder feeder = study.feeder();
    this.study = study;
    operation = Operation.AS_GIVEN;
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
    placeDemand();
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
    supplyLimits = SupplyLimit.of(feeder, topology);
    held = List.of();
    sites = new SiteMap(this);
  }

  private Network(Network same, Study study, Operation operation, Limits limits) {
    this.study = study;
    this.operation = operation;
    topology = same.topology;
    links = same.links;
    baseMva = same.baseMva;
    size = same.size;
    nodes = same.nodes;
    parent = same.parent;
    r = same.r;
    x = same.x;
    lossG = same.lossG;
    ratio = same.ratio;
    g = same.g;
    b = same.b;
    heldV = same.heldV;
    vminPu = limits.vminPu;
    vmaxPu = limits.vmaxPu;
    branchLimits = limits.branches;
    supplyLimits = limits.supplies;
    held = limits.held;
    demandP = new double[nodes];
    demandQ = new double[nodes];
    placeDemand();
    sites = same.sites.serves(study.sites()) ? same.sites : new SiteMap(this);
  }

  @Override
  public Study study() {
    return study;
  }

  @Override
  public Operation operation() {
    return operation;
  }

  @Override
  public Network at(Operation other) {
    return new Network(this, study, other, limits());
  }

  @Override
  public Network withSites(List<Site> others) {
    return new Network(this, study.withSites(others), operation, limits());
  }

  @Override
  public Network easedTo(OperatingPoint point, double marginPu, double marginShare) {
    State state = (State) point;
    double[] low = vminPu.clone();
    double[] high = vmaxPu.clone();
    for (int node = 0; node < size; node++) {
      double vm = state.vmPu(node);
      low[node] = vm < low[node] ? vm - marginPu : low[node];
      high[node] = vm > high[node] ? vm + marginPu : high[node];
    }
    List<BranchLimit> eased =
        branchLimits.stream()
            .map(
                limit ->
                    limit.usage(state) > 1
                        ? limit.times(limit.usage(state) * (1 + marginShare))
                        : limit)
            .toList();
    List<Limit> moved = new ArrayList<>(held);
    moved.addAll(point.limits(0, OperatingPoint.Worth.UNKNOWN));
    return new Network(
        this,
        study,
        operation,
        new Limits(
            low,
            high,
            eased,
            supplyLimits.stream().map(limit -> limit.easedTo(state, marginShare)).toList(),
            List.copyOf(moved)));
  }

  @Override
  public Optional<OperatingPoint> flow(double[] pMw, double[] qMvar) {
    return new PowerFlow(this)
        .solve(sites.injection(pMw), sites.injection(qMvar))
        .map(state -> state);
  }

  @Override
  public InputException collapse(double[] pMw, double[] qMvar) {
    return Collapse.explain(this, sites.injection(pMw), sites.injection(qMvar));
  }

  @Override
  public List<Control> controls() {
    return List.of();
  }

  @Override
  public boolean supplies(int site) {
    return sites.node(site) >= 0;
  }

  @Override
  public void digest(Digest out) {
    out.add(baseMva, size, nodes, branchLimits.size());
    for (int k = 0; k < nodes; k++) {
      out.add(bus(k).id());
      out.add(g[k], b[k], lossG[k], ratio[k], heldV[k]);
      out.add(demandP[k], demandQ[k], bus(k).loadMw(), bus(k).loadMvar());
      if (k < size) {
        out.add(parent[k], r[k], x[k], vminPu[k], vmaxPu[k]);
      }
    }
    for (BranchLimit limit : branchLimits) {
      LinearLimit row = limit.row();
      out.add(row.node(), row.onV(), row.onL(), row.onP(), row.onQ());
    }
    // Released checkpoints know no ranges of generators, and those of sources only with an inlet.
    supplyLimits.stream()
        .filter(limit -> limit.node() >= size)
        .forEach(limit -> out.add(limit.node(), limit.sign(), limit.limit()));
  }

  /**
   * The bus at a node. A source's inlet is an internal bus of the same name, with nothing on it.
   */
  public Bus bus(int node) {
    Bus bus = study.feeder().buses().get(topology.busOf[node]);
    return topology.isInlet(node)
        ? new Bus(bus.id(), bus.baseKv(), 0, 0, 0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, true)
        : bus;
  }

  /** The inlet of a source with a range, through which all of its power flows; else this node. */
  public int entry(int node) {
    return topology.entry(node);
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

  @Override
  public List<String> warnings() {
    List<String> warnings = Notes.warnings(study, bus -> node(bus) != Topology.NONE);
    warnings.addAll(sites.warnings());
    return warnings;
  }

  @Override
  public void requireUsableBands() {
    boolean doubtful = !held.isEmpty();
    for (int node = 0; node < size; node++) {
      doubtful |= vminPu[node] >= vmaxPu[node];
    }
    if (doubtful) {
      Notes.requireUsableBands(study, bus -> node(bus) != Topology.NONE);
    }
  }

  private void place(int node) {
    Bus bus = bus(node);
    double shuntScale = ratio[node] * ratio[node] / baseMva;
    g[node] = links.g[node] + bus.shuntMw() * shuntScale;
    b[node] = links.b[node] + bus.shuntMvar() * shuntScale;
    boolean banded = node < size && !bus.internal();
    vminPu[node] = banded ? study.vminPu().orElse(bus.vminPu()) : 0;
    vmaxPu[node] = banded ? study.vmaxPu().orElse(bus.vmaxPu()) : Double.POSITIVE_INFINITY;
  }

  private void placeDemand() {
    double load = study.loadScale() * operation.loadFactor();
    double generation = operation.generationFactor();
    for (int node = 0; node < nodes; node++) {
      Bus bus = bus(node);
      demandP[node] = (bus.loadMw() * load - bus.generationMw() * generation) / baseMva;
      demandQ[node] = (bus.loadMvar() * load - bus.generationMvar() * generation) / baseMva;
    }
    for (int i = 0; i < operation.pFactors().length; i++) {
      Device device = study.feeder().devices().get(i);
      int node = node(device.bus());
      if (node != Topology.NONE) {
        double perUnit = (device.kind() == Device.Kind.LOAD ? study.loadScale() : -1) / baseMva;
        double common = operation.commonFactor(device.kind());
        demandP[node] += perUnit * device.pMw() * (operation.pFactor(i, device.kind()) - common);
        demandQ[node] += perUnit * device.qMvar() * (operation.qFactor(i, device.kind()) - common);
      }
    }
  }

  private Limits limits() {
    return new Limits(vminPu, vmaxPu, branchLimits, supplyLimits, held);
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
