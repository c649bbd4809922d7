package io.headroom.coordinator.bound;

import io.headroom.coordinator.cone.ConeProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on one subtree, the highest bound first. The floor only ever rises, and the
 * bound is never below it, so nothing that raises it has to be right for the bound to be.
 */
final class BranchAndBound {
  /**
   * What became of one box.
   *
   * @param bound minus infinity where nothing in it reaches the floor
   * @param relaxed empty in that case
   * @param optimum a local optimum of the exact equations, if one was sought and found
   */
  record Outcome(Box box, double bound, Optional<Relaxation> relaxed, Optional<double[]> optimum) {}

  /** Regions that are taken together. It is fixed, so that the cores do not shape the search. */
  private static final int BATCH = 4;

  /** Open regions keep boxes of their own up to this many nodes in all, about 20 MB. */
  private static final int KEPT_NODES = 400_000;

  /** Beyond this the regions would fill the memory, with the end still far off. */
  private static final int MOST_OPEN = 200_000;

  /** A solve comes within this share of the margin, but within these of the subtree's size. */
  private static final double OF_MARGIN = 0.1;

  private static final double FINEST = 1e-8;
  private static final double COARSEST = 2e-6;

  /** An eased envelope takes fewer steps, but hides what a small box still invents. */
  private static final double LEAST_EASE = 1e-6;

  private static final double MOST_EASE = 1e-4;

  /** A relaxation that errs by this share of the subtree's size can stand for a solution. */
  private static final double REAL = 1e-5;

  /** With no point known, one is sought where this share of a relaxation's current is invented. */
  private static final double NEARLY_REAL = 0.05;

  final Subtree part;

  private final Effort effort;
  private final Queue<Region> open = new PriorityQueue<>();
  private List<HeadCut> cuts;
  private Outcome root;
  private Optional<double[]> optimum = Optional.empty();
  private double best;
  private double margin;
  private double floor;
  private double cap = Double.POSITIVE_INFINITY;
  private boolean branched;
  private long made;
  private long taken;

  /**
   * Sweeps the box and solves its relaxation.
   *
   * @param best the objective of the best point known, or minus infinity
   * @param margin how far the floor lies above the best point
   */
  BranchAndBound(Subtree part, Box box, double best, double margin, Effort effort) {
    this(part, List.of(), box, best, margin, effort);
  }

  private BranchAndBound(
      Subtree part, List<HeadCut> cuts, Box box, double best, double margin, Effort effort) {
    this.cuts = cuts;
    this.part = part;
    this.best = best;
    this.margin = margin;
    this.effort = effort;
    floor = best + margin;
    root = examine(box, Double.POSITIVE_INFINITY, false, false);
  }

  /** A search of the part of the first box in which a node's v is in a range. */
  BranchAndBound slice(int node, double lowV, double highV) {
    Box box = root.box.copy();
    box.narrow(Box.SPAN * node + ConeProgram.V, lowV, highV);
    BranchAndBound slice =
        new BranchAndBound(part.withBand(node, lowV, highV), cuts, box, best, margin, effort);
    slice.cap(bound());
    return slice;
  }

  /** What no power flow in the box can beat; minus infinity where there is none at all. */
  double bound() {
    Region top = open.peek();
    double highest = !branched ? root.bound : top == null ? floor : top.bound();
    return Math.max(floor, Math.min(cap, highest));
  }

  double floor() {
    return floor;
  }

  double margin() {
    return margin;
  }

  List<HeadCut> cuts() {
    return cuts;
  }

  Outcome root() {
    return root;
  }

  /** The best local optimum of the exact equations that it has found. No power flow has seen it. */
  Optional<double[]> optimum() {
    return optimum;
  }

  /** Whether more work could lower the bound. */
  boolean isOpen() {
    return bound() > floor && open.size() < MOST_OPEN;
  }

  /** Settles for a bound this far above the best point. */
  void allow(double wider) {
    margin = Math.max(margin, wider);
    raise(best + margin);
  }

  /** Gives up on all below this. */
  void raise(double higher) {
    floor = Math.max(floor, higher);
  }

  /** Takes a bound that was proven otherwise. */
  void cap(double bound) {
    cap = Math.min(cap, bound);
  }

  /** Takes these cuts, and starts afresh where they do more than all branching so far. */
  void cut(List<HeadCut> all) {
    cuts = all;
    double reached = bound();
    root = examine(root.box.copy(), root.bound, true, false);
    if (root.bound < reached) {
      open.clear();
      branched = false;
    }
  }

  /** Looks for a better point near x. */
  void seekFrom(double[] x) {
    optimumNear(x).ifPresent(this::offer);
  }

  /** Splits the first box if that is still to do, and examines about this many more regions. */
  void branch(long regions) {
    if (!branched && isOpen()) {
      root.relaxed.ifPresent(relaxed -> seekFrom(relaxed.x()));
      branched = true;
      take(null, root);
    }
    for (long end = taken + regions; taken < end && isOpen() && !effort.isOver(); ) {
      List<Region> batch = new ArrayList<>();
      while (batch.size() < (effort.parallel ? BATCH : 1)
          && !open.isEmpty()
          && open.element().bound() > floor) {
        batch.add(open.remove());
      }
      IntStream each = IntStream.range(0, batch.size());
      List<Outcome> outcomes =
          (batch.size() > 1 ? each.parallel() : each)
              .mapToObj(i -> examine(batch.get(i), taken + i + 1))
              .toList();
      for (int i = 0; i < batch.size(); i++) {
        take(batch.get(i), outcomes.get(i));
      }
      taken += batch.size();
      effort.report();
    }
  }

  /** A point is sought ever more rarely: in the 4th region, the 8th, the 16th and so on. */
  private Outcome examine(Region region, long number) {
    return examine(region.box(), region.bound(), true, number > 2 && Long.bitCount(number) == 1);
  }

  /** Reads the search's state and changes none of it, so several may run at once. */
  private Outcome examine(Box box, double known, boolean tight, boolean seek) {
    Outcome nothing =
        new Outcome(box, Double.NEGATIVE_INFINITY, Optional.empty(), Optional.empty());
    if (!BoxSweep.narrow(part, cuts, floor, box)) {
      return nothing;
    }
    effort.countSolve();
    BoxProgram program = new BoxProgram(part, cuts, box, tight, tight ? ease() : MOST_EASE);
    Relaxation relaxed = Relaxation.solve(program, floor, accuracy(), effort.deadline);
    if (relaxed.bound() <= floor) {
      return nothing;
    }
    relaxed.lagrangian().narrow(box, relaxed.x(), relaxed.bound() - floor);
    return new Outcome(
        box,
        Math.min(known, relaxed.bound()),
        Optional.of(relaxed),
        seek || (tight && promises(relaxed)) ? optimumNear(relaxed.x()) : Optional.empty());
  }

  /** Where little of what passes the floor is invented, there is a better point to be had. */
  private boolean promises(Relaxation relaxed) {
    return relaxed.invented()
        < (floor > Double.NEGATIVE_INFINITY
            ? (relaxed.value() - floor) / 2
            : NEARLY_REAL * Math.abs(relaxed.value()));
  }

  private Optional<double[]> optimumNear(double[] x) {
    return LocalPoint.near(part, x, effort.deadline).map(LocalPoint::x);
  }

  /**
   * Takes a better point. Newton steps know nothing of the box, and a point outside it would only
   * lift the bound.
   */
  void offer(double[] x) {
    double value = part.value(x);
    if (value > best + accuracy() && (value <= floor || part.isNear(root.box, x))) {
      optimum = Optional.of(x);
      best = value;
      allow(margin);
    }
  }

  private void take(@Nullable Region region, Outcome outcome) {
    outcome.optimum.ifPresent(this::offer);
    if (outcome.bound <= floor) {
      return;
    }
    Relaxation relaxed = outcome.relaxed.orElseThrow();
    Optional<Split> split = Split.choose(part, outcome.box, relaxed);
    if (split.isEmpty() || isReal(relaxed)) {
      // The bound is that of a solution, such as one within a tolerance, and no split can lower it.
      floor = outcome.bound;
      return;
    }
    Region within = (long) open.size() * part.tree.size < KEPT_NODES ? null : region;
    Box base = within == null ? outcome.box : within.base();
    open.add(new Region(outcome.bound, made++, base, within, split.get(), false));
    open.add(new Region(outcome.bound, made++, base, within, split.get(), true));
  }

  private boolean isReal(Relaxation relaxed) {
    double error = relaxed.invented() + Math.abs(relaxed.bound() - relaxed.value());
    double allowed = Math.min(REAL * part.tree.scales.total, (relaxed.bound() - floor) / 4);
    return best > Double.NEGATIVE_INFINITY && error <= Math.max(2 * accuracy(), allowed);
  }

  private double ease() {
    return Math.max(LEAST_EASE, Math.min(MOST_EASE, OF_MARGIN * margin / part.tree.scales.total));
  }

  private double accuracy() {
    double size = part.tree.scales.total;
    return Math.max(FINEST * size, Math.min(COARSEST * size, OF_MARGIN * margin));
  }
}
