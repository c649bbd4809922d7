package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.sparse.InteriorPoint;
import io.headroom.coordinator.sparse.Program;
import io.headroom.coordinator.sparse.TileSystem;
import java.util.Optional;

/**
 * Newton steps on the exact equations, from the iterate that a program is at. The ports and the
 * limits are exact in every step. The loads, which bend little, get new tangents in each pass,
 * until those miss next to nothing.
 */
final class ExactSearch {
  /** The share of a limit's range, or of a load's power, that the last pass may miss. */
  private static final double NEGLIGIBLE = Sides.TOLERANCE / 5;

  /** A violation, or the room left, is clear once it is known to this share. */
  private static final double CLEAR = 0.03;

  private static final double CAUTION = 100;
  private static final int MOST_PASSES = 40;

  /** After this many margins for loads at jumps, the gate decides. */
  private static final int MOST_MARGINS = 8;

  private final CoreProgram core;
  private final PortNetwork net;
  private final InteriorPoint method;
  private final Deadline deadline;
  private final LoadTangents loads;
  private int margins;

  ExactSearch(CoreProgram core, InteriorPoint method, Deadline deadline) {
    this.core = core;
    this.method = method;
    this.deadline = deadline;
    net = core.net;
    loads = new LoadTangents(net.loads);
  }

  /** A local optimum near x, whose objective is about this share of the cost from x's. */
  Optional<PortOptimum> optimum(double[] x, double distance) {
    return search(x, new Passes(distance, 0), 1);
  }

  /** The same by short moves, which do not leave a narrow region that x lies in. */
  Optional<PortOptimum> nearestOptimum(double[] x) {
    return search(x, new Passes(1e-3, CAUTION), 1);
  }

  /**
   * The least sum of the excesses. At the price of breaking a limit the objective counts for next
   * to nothing, so where the limits can be kept the search ends well inside them.
   */
  Optional<PortOptimum> leastViolation(double[] x) {
    margins = MOST_MARGINS;
    return search(x, new Passes(0.1, 0), Watchlist.PRICE);
  }

  private Optional<PortOptimum> search(double[] start, Passes passes, double priceLevel) {
    int firstStep = method.steps();
    loads.moveTo(start);
    state(start, priceLevel * passes.restraint());
    core.watch(start);
    while (passes.count() < MOST_PASSES && !deadline.passed()) {
      Program program = core.program(Optional.of(this::addExact), priceLevel);
      if (method.solve(program, core.v, passes.distance(), passes.accuracy()).isPresent()) {
        break;
      }
      double[] x = core.expand();
      double missed = missed(x, passes.accurate());
      if ((passes.accurate() && missed <= NEGLIGIBLE)
          || (priceLevel > 1 && isClear(missed, passes))) {
        net.setExactCurrents(x);
        int steps = method.steps() - firstStep;
        return Optional.of(new PortOptimum(net, core.network(), core.iterate(), x, steps));
      }
      passes.next(missed, missed <= NEGLIGIBLE);
      state(x, priceLevel * passes.restraint());
    }
    return Optional.empty();
  }

  private boolean isClear(double missed, Passes passes) {
    double excess = core.watchlist().worstExcess();
    return Math.max(missed, excess > 0 ? passes.accuracy() : 0) < CLEAR * Math.abs(excess);
  }

  /** Takes in what the pass's program did not know at x, and gives its size. */
  private double missed(double[] x, boolean accurate) {
    double ofLimits = Math.max(core.watch(x), core.watchlist().drift(core.v));
    double missed = Math.max(ofLimits, Math.max(core.release(x), loads.moveTo(x)));
    if (!accurate || missed > NEGLIGIBLE || margins == MOST_MARGINS) {
      return missed;
    }
    margins++;
    loads.keepPieces();
    return loads.offPiece() || Jumps.near(net, x) ? core.allowForJumps(x) : missed;
  }

  private void state(double[] x, double restraint) {
    core.begin();
    loads.addTo(core);
    core.condense(side -> net.sides.inequality(side, x, core.tiling.tileOf));
    core.bendPowers();
    for (Feed feed : net.feeds) {
      double weight = restraint / feed.size();
      int at = net.powerAt(feed);
      Span power = core.tiling.ports[feed.firstPort()].power();
      power.addSquare(core.quadratic, x[at], x[at + 1], weight, 0, weight);
    }
  }

  private void addExact(double[] v, TileSystem newton) {
    for (int i = 0; i < net.feeds.size(); i++) {
      Feed feed = net.feeds.get(i);
      for (int port = feed.firstPort(); port < feed.firstPort() + feed.ports(); port++) {
        PortTerms.addExact(newton, core.tiling.ports[port], feed.share(), v);
      }
    }
    for (int i = 0; i < core.holdings.size(); i++) {
      core.holdings.get(i).addExact(newton, v);
    }
  }
}
