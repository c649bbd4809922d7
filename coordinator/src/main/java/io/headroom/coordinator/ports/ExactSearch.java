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
  private static final double FIRST_ACCURACY = 1e-3;
  private static final double ACCURACY = 1e-6;
  private static final double FPASS = 0.1;
  private static final double FNEXT = 0.003;

  /** The share of a limit's range, or of a load's power, that the last pass may miss. */
  private static final double NEGLIGIBLE = Sides.TOLERANCE / 5;

  private static final double CLEAR = 0.03;
  private static final double STALLED = 0.5;
  private static final double FIRST_RESTRAINT = 1e-3;
  private static final int MOST_PASSES = 40;

  /** After this many margins for loads at jumps, the gate decides. */
  private static final int MOST_MARGINS = 8;

  private final CoreProgram core;
  private final PortNetwork net;
  private final InteriorPoint method;
  private final Deadline deadline;
  private final LoadTangents loads;
  private int margins;

  /** Holds the feeds near the last pass's point, where the passes would otherwise go in circles. */
  private double restraint;

  ExactSearch(CoreProgram core, InteriorPoint method, Deadline deadline) {
    this.core = core;
    this.method = method;
    this.deadline = deadline;
    net = core.net;
    loads = new LoadTangents(net.loads);
  }

  /** A local optimum near x, whose objective is about this share of the cost from x's. */
  Optional<PortOptimum> optimum(double[] x, double distance) {
    return search(x, distance, 1);
  }

  /**
   * The least sum of the excesses. At the price of breaking a limit the objective counts for next
   * to nothing, so where the limits can be kept the search ends well inside them.
   */
  Optional<PortOptimum> leastViolation(double[] x) {
    margins = MOST_MARGINS;
    return search(x, 0.1, Watchlist.PRICE);
  }

  private Optional<PortOptimum> search(double[] start, double firstDistance, double priceLevel) {
    int firstStep = method.steps();
    double[] x = start;
    double distance = firstDistance;
    double accuracy = Math.max(ACCURACY, Math.min(FIRST_ACCURACY, FNEXT * distance));
    double missedBefore = Double.POSITIVE_INFINITY;
    loads.moveTo(x);
    state(x);
    core.watch(x);
    for (int pass = 0; pass < MOST_PASSES && !deadline.passed(); pass++) {
      Program program = core.program(Optional.of(this::addExact), priceLevel);
      if (method.solve(program, core.v, distance, accuracy).isPresent()) {
        break;
      }
      x = core.expand();
      double missed = missed(x, accuracy == ACCURACY);
      double excess = core.watchlist().worstExcess();
      boolean clear =
          priceLevel > 1 && Math.max(missed, excess > 0 ? accuracy : 0) < CLEAR * Math.abs(excess);
      if (clear || (accuracy == ACCURACY && missed <= NEGLIGIBLE)) {
        net.setExactCurrents(x);
        int steps = method.steps() - firstStep;
        return Optional.of(new PortOptimum(net, core.network(), core.iterate(), x, steps));
      }
      distance = Math.min(0.1, Math.max(accuracy, FPASS * missed));
      accuracy = Math.max(ACCURACY, Math.min(accuracy / 3, FNEXT * distance));
      if (pass > 1 && missed > STALLED * missedBefore) {
        restraint = Math.max(FIRST_RESTRAINT * priceLevel, 4 * restraint);
      }
      missedBefore = missed > NEGLIGIBLE ? missed : Double.POSITIVE_INFINITY;
      state(x);
    }
    return Optional.empty();
  }

  /** Takes in what the pass's program did not know at x, and gives its size. */
  private double missed(double[] x, boolean accurate) {
    double ofLimits = Math.max(core.watch(x), core.watchlist().drift(core.v));
    double missed = Math.max(core.release(x) ? 1 : ofLimits, loads.moveTo(x));
    if (!accurate || missed > NEGLIGIBLE || margins == MOST_MARGINS) {
      return missed;
    }
    margins++;
    loads.keepPieces();
    return core.allowForJumps(x);
  }

  private void state(double[] x) {
    core.begin();
    loads.addTo(core);
    core.condense(side -> net.sides.inequality(side, x, core.tiling.tileOf));
    for (Feed feed : net.feeds) {
      double weight = restraint / feed.size();
      int at = net.powerAt(feed);
      core.tiling
          .ports[feed.firstPort()]
          .power()
          .addSquare(core.quadratic, x[at], x[at + 1], weight, 0, weight);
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
