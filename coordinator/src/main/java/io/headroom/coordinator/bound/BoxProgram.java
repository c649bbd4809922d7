package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram.Unit;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.tree.Stepper;
import io.headroom.grid.tree.LinearLimit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The convex program of one box: each cone under its envelope. All that comes from the box is eased
 * to keep an interior. That costs the bound next to nothing, as the Lagrangian sees the true box.
 */
final class BoxProgram {
  /** What a power is eased by, as a share of its link's flow. */
  private static final double EASE = 1e-4;

  private static final double EASE_V = 1e-7;

  /** An interval of v narrower than this is widened by as much, though not past the band. */
  private static final double NARROW_V = 1e-5;

  // The barrier's weights: of the losses that an envelope admits, and of an even share of the size.
  private static final double OF_ADMITTED = 0.2;
  private static final double FOR_CONE = 0.01;
  private static final double FOR_LIMIT = 0.1;

  /** A first solve does with one plane where two differ by less than this share of their depth. */
  private static final double ALIKE = 0.3;

  /** A limit that the box keeps by this much is left out. */
  private static final double CLEAR = 1e-3;

  final Subtree part;
  final Box box;
  final boolean tight;

  private final TreeProgram tree;
  private final double easeOfL;
  private final List<LinearLimit> rows = new ArrayList<>();

  /** The rows that are limits or cuts, rather than made from the box. */
  private final BitSet binding = new BitSet();

  private final Stepper.Barrier barrier;
  private final double[] start;
  private final double evenShare;

  /**
   * @param cuts in the order of their nodes
   * @param tight whether to impose all of the box, as a split needs, or to be quick
   * @param easeOfL what l is eased by, as a share of its link's squared flow
   */
  BoxProgram(Subtree part, List<HeadCut> cuts, Box box, boolean tight, double easeOfL) {
    this.easeOfL = easeOfL;
    this.part = part;
    this.box = box;
    this.tight = tight;
    tree = part.tree;
    int size = tree.size;
    int mostRows = tree.rows.size() + cuts.size() + (tight ? 6 : 2) * size;
    barrier =
        new Stepper.Barrier(
            new double[size], new double[size], new double[mostRows], new double[size]);
    start = new double[tree.variables()];
    evenShare = tree.scales.total / size;
    if (part.head > 0) {
      double flow = tree.scales.flow[0];
      addCone(0, box.middle(SPAN + Box.A), 0, flow * flow, FOR_CONE * evenShare);
    }
    int row = 0;
    int cut = 0;
    for (int k = part.head; k < size; k++) {
      for (; row < tree.rows.size() && tree.rows.get(row).node() == k; row++) {
        addLimit(tree.rows.get(row), part.rowTolerance[row]);
      }
      for (; cut < cuts.size() && cuts.get(cut).node() == k; cut++) {
        double slack = FOR_LIMIT * tree.scales.flow[k];
        binding.set(rows.size());
        add(cuts.get(cut).row(tree, slack), FOR_LIMIT * slack);
      }
      addEnvelope(k);
    }
  }

  /** The solver, in the middle of the box. */
  Stepper start() {
    double[] lowV = new double[tree.size];
    double[] highV = new double[tree.size];
    for (int k = 0; k < tree.size; k++) {
      int at = SPAN * k + V;
      double ease = box.width(at) < NARROW_V ? NARROW_V : 0;
      lowV[k] = Math.min(box.low[at], Math.max(box.low[at] - ease, tree.lowV[k])) - EASE_V;
      highV[k] = Math.max(box.high[at], Math.min(box.high[at] + ease, tree.highV[k])) + EASE_V;
    }
    TreeProgram program = new TreeProgram(part.equations, units(), rows, lowV, highV, tree.scales);
    return Stepper.convex(program, part.cost(), barrier, start);
  }

  /** The Lagrangian of an objective at the solver's prices. */
  Lagrangian lagrangian(double[] gain, Stepper at) {
    Lagrangian lagrangian = new Lagrangian(part, gain, at.balancePrices(), at.dropPrices());
    for (int i = binding.nextSetBit(0); i >= 0; i = binding.nextSetBit(i + 1)) {
      lagrangian.add(rows.get(i), at.rowPrice(i));
    }
    return lagrangian;
  }

  /** With no objective, the Lagrangian is 0 or more in any power flow that keeps the limits. */
  boolean provesEmpty(Stepper at) {
    return lagrangian(new double[start.length], at).most(box, at.x()) < 0;
  }

  private void addLimit(LinearLimit row, double tolerance) {
    int at = SPAN * row.node();
    double most =
        box.most(at + V, row.onV())
            + box.most(at + L, row.onL())
            + box.most(at + P, row.onP())
            + box.most(at + Q, row.onQ());
    if (most > row.most() + tolerance - CLEAR) {
      binding.set(rows.size());
      add(WidenedLimits.widened(row, tolerance), FOR_LIMIT * evenShare);
    }
  }

  private void addEnvelope(int k) {
    double flow = tree.scales.flow[k];
    double ease = easeOfL * flow * flow;
    double depth = CurrentCuts.depth(box, k) + ease;
    double weight = OF_ADMITTED * tree.scales.impedance[k] * depth + FOR_CONE * evenShare;
    addCone(k, box.middle(SPAN * k + P), box.middle(SPAN * k + Q), depth / 2, weight);
    add(CurrentCuts.plane(box, k, true, ease, depth), weight);
    if (tight || CurrentCuts.bend(box, k) > ALIKE * depth) {
      add(CurrentCuts.plane(box, k, false, ease, depth), weight);
    }
    for (int power = P; power <= Q && tight; power++) {
      double width = box.width(SPAN * k + power);
      for (int sign = -1; sign <= 1 && width > EASE * flow; sign += 2) {
        double on = sign / width;
        double most = box.most(SPAN * k + power, on) + EASE;
        add(new LinearLimit(k, 0, 0, power == P ? on : 0, power == Q ? on : 0, most), weight);
      }
    }
  }

  private void addCone(int k, double p, double q, double slack, double weight) {
    double v = box.middle(SPAN * k + V);
    start[WIDTH * k + V] = v;
    start[WIDTH * k + L] = (p * p + q * q) / v + slack;
    start[WIDTH * k + P] = p;
    start[WIDTH * k + Q] = q;
    barrier.coneSlack()[k] = slack;
    barrier.coneWeight()[k] = weight;
    barrier.bandWeight()[k] = FOR_LIMIT * evenShare;
  }

  private void add(LinearLimit row, double weight) {
    barrier.rowWeight()[rows.size()] = weight;
    rows.add(row);
  }

  private List<Unit> units() {
    List<Unit> units = new ArrayList<>(tree.units);
    for (int u = part.head; u < units.size(); u++) {
      Unit unit = units.get(u);
      int at = box.unitAt(u);
      double ease = EASE * tree.scales.flow[unit.node()];
      boolean site = unit.site() >= 0;
      start[tree.unitAt(u)] = box.middle(at);
      start[tree.unitAt(u) + 1] = box.middle(at + 1);
      units.set(
          u,
          new Unit(
              unit.node(),
              unit.site(),
              Math.max(unit.pMin(), box.low[at] - ease),
              Math.min(unit.pMax(), box.high[at] + ease),
              unit.tangent(),
              site ? 0 : Math.sqrt(box.mostSquare(at + 1)) + ease,
              Math.min(box.low[at + 1], Math.max(unit.qMin(), box.low[at + 1] - ease)),
              Math.max(box.high[at + 1], Math.min(unit.qMax(), box.high[at + 1] + ease))));
    }
    return units;
  }
}
