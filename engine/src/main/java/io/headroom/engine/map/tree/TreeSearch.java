package io.headroom.engine.map.tree;

import io.headroom.engine.map.Climb;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.grid.Site;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.tree.Network;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * For each bus only its path to the source is solved, with a {@link Response} for everything that
 * branches off; where a response does not reach far enough, the subtree that holds it is solved
 * too.
 */
public final class TreeSearch implements Search {
  private final Network net;
  private final Baseline base;
  private final Surroundings around;
  private final Map<String, Integer> nodes = new HashMap<>();

  public TreeSearch(Network network, double[] pMw, double[] qMvar, Watched watched) {
    net = network;
    base = new Baseline(net, pMw, qMvar, watched);
    around = new Surroundings(base);
    for (int node = 0; node < net.size; node++) {
      nodes.put(net.bus(node).id(), node);
    }
  }

  @Override
  public OperatingPoint start() {
    return base.state;
  }

  @Override
  public Place at(Site site) {
    Cutout path = Cutout.path(base, around, Objects.requireNonNull(nodes.get(site.bus())));
    return (unitP, unitQ) -> climb(path, unitP, unitQ);
  }

  private Stop climb(Cutout path, double unitP, double unitQ) {
    int target = path.node[path.target];
    Cutout cutout = path;
    for (int opened = 0; ; ) {
      Climb.End end = new Climb(new CutoutAscent(cutout, unitP, unitQ), 1 / net.baseMva).run();
      if (end.guard() < 0) {
        return end.stop(net.baseMva, net.bus(target).id());
      }
      Cutout.Watch watch = cutout.watches.get(end.guard());
      Guard.Cause cause = end.worsened() ? watch.guard().cause().worsened() : watch.guard().cause();
      if (!cause.equals(Guard.Cause.END_OF_CURVE)) {
        return new Stop(
            end.capacity() * net.baseMva,
            cause.reason(),
            cause.at(),
            cause.atBranch(),
            Optional.empty());
      }
      // Each try opens at least twice as much as the last, so all cost about twice the last one.
      int top = cutout.node[watch.place()];
      while (around.size(top) < 2 * opened && net.parent[top] < net.size) {
        top = net.parent[top];
      }
      opened = around.size(top);
      cutout = Cutout.opened(base, around, target, top);
    }
  }
}
