package io.headroom.engine.map;

import io.headroom.engine.BusCapacity;
import io.headroom.engine.BusCapacity.Criterion;
import io.headroom.engine.MapOptions;
import io.headroom.engine.map.Climb.Stop;
import io.headroom.engine.map.Guard.Cause;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import io.headroom.grid.tree.FlowReport;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.SiteMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maps a feeder. For each bus only its path to the source is solved, with a {@link Response} for
 * everything that branches off; where a response does not reach far enough, the subtree that holds
 * it is solved too.
 */
public final class Mapper {
  /** How many reactive settings are tried on each side of unity before the best is refined. */
  private static final int SETTINGS = 2;

  private static final int REFINEMENTS = 28;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private final Network net;
  private final SiteMap sites;
  private final Baseline base;
  private final Surroundings around;
  private final MapOptions.Kind kind;

  /** The largest ratio of reactive to active power. */
  private final double tangent;

  /** A climb with this much reactive power fed in for each unit of active power. */
  private record Outcome(double unitQ, Stop stop) {
    boolean beats(Outcome other) {
      return stop.power() > other.stop.power();
    }
  }

  public Mapper(Study study, MapOptions options) {
    net = new Network(study);
    net.requireUsableBands();
    sites = new SiteMap(net);
    base = new Baseline(net, sites, options);
    around = new Surroundings(base);
    kind = options.kind();
    tangent = Math.tan(Math.acos(study.powerFactor()));
  }

  /** The power flow with nothing new. */
  public FlowResult before() {
    return FlowReport.of(base.state, sites.warnings());
  }

  /** Every bus below a source, in the input's order. */
  public List<BusCapacity> capacities() {
    return IntStream.range(0, net.study.feeder().buses().size())
        .parallel()
        .map(net::node)
        .filter(node -> node >= 0 && node < net.size && !net.bus(node).internal())
        .mapToObj(this::capacity)
        .toList();
  }

  private BusCapacity capacity(int node) {
    Cutout path = Cutout.path(base, around, node);
    Outcome best =
        kind == MapOptions.Kind.LOAD || tangent == 0
            ? climb(path, -tangent)
            : bestReactivePower(path);
    Cause cause = best.stop.cause();
    double mw = best.stop.power() * net.baseMva;
    boolean limited = cause.criterion() != Criterion.NONE;
    return new BusCapacity(
        net.bus(node).id(),
        mw,
        limited && best.unitQ * mw != 0 ? best.unitQ * mw : 0,
        cause.criterion(),
        limited ? Optional.of(cause.at()) : Optional.empty(),
        cause.atBranch());
  }

  /** A coarse scan of the inverter's range, then a golden-section search around its best. */
  private Outcome bestReactivePower(Cutout path) {
    double spacing = tangent / SETTINGS;
    Outcome best = climb(path, 0);
    for (int i = -SETTINGS; i <= SETTINGS; i++) {
      Outcome other = i == 0 ? best : climb(path, i * spacing);
      best = other.beats(best) ? other : best;
    }
    double low = Math.max(-tangent, best.unitQ - spacing);
    double high = Math.min(tangent, best.unitQ + spacing);
    for (int i = 0; i < REFINEMENTS; i++) {
      boolean right = high - best.unitQ > best.unitQ - low;
      Outcome other = climb(path, best.unitQ + GOLDEN * ((right ? high : low) - best.unitQ));
      boolean better = other.beats(best);
      double edge = better ? best.unitQ : other.unitQ;
      if (right == better) {
        low = edge;
      } else {
        high = edge;
      }
      best = better ? other : best;
    }
    return best;
  }

  private Outcome climb(Cutout path, double unitQ) {
    double unitP = kind == MapOptions.Kind.LOAD ? -1 : 1;
    Stop stop = new Climb(path, unitP, unitQ).run();
    int opened = 0;
    while (stop.cause().equals(Cause.END_OF_CURVE)) {
      // Each try opens at least twice as much as the last, so all cost about twice the last one.
      int top = stop.node();
      while (around.size(top) < 2 * opened && net.parent[top] < net.size) {
        top = net.parent[top];
      }
      opened = around.size(top);
      Cutout wider = Cutout.opened(base, around, path.node[path.target], top);
      stop = new Climb(wider, unitP, unitQ).run();
    }
    return new Outcome(unitQ, stop);
  }
}
