package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.IntList;
import io.headroom.coordinator.sparse.SlackRow;
import java.util.ArrayList;
import java.util.List;

/** The sites' own ranges as rows of the program, and which of their variables may move at all. */
final class Ranges {
  /** The most rows of a feed: two on p, two on its power factor, and two on q. */
  static final int ROWS = 6;

  final List<SlackRow> rows = new ArrayList<>();
  final IntList choices = new IntList();
  final IntList pinned = new IntList();

  /** The size of each choice. */
  final double[] sizes;

  private final IntList places = new IntList();
  private final double[] multipliers;

  /** Also puts each variable that has no freedom at its value in v. */
  Ranges(PortNetwork net, Tiling tiling, double[] v, double[] multipliers) {
    this.multipliers = multipliers;
    sizes = new double[2 * net.feeds.size()];
    for (Feed feed : net.feeds) {
      if (feed.site() >= 0) {
        int tile = tiling.powerTile[feed.index()];
        addActive(feed, tile, v);
        addReactive(feed, tile, v);
      }
    }
  }

  /** The rows' multipliers, {@link #ROWS} for each feed. */
  double[] multipliers() {
    double[] all = new double[multipliers.length];
    for (int i = 0; i < rows.size(); i++) {
      all[places.get(i)] = rows.get(i).multiplier();
    }
    return all;
  }

  private void addActive(Feed feed, int tile, double[] v) {
    SiteRange range = feed.range();
    if (range.mostMw() - range.leastMw() <= 1e-9 * range.mostMw()) {
      v[4 * tile] = range.mostMw();
      pinned.add(4 * tile);
      return;
    }
    choose(4 * tile, feed);
    add(feed, 0, tile, 1, 0, range.mostMw());
    // The power factor's two rows keep p above 0 already.
    if (range.leastMw() > 0 || !movesMvar(range)) {
      add(feed, 1, tile, -1, 0, -range.leastMw());
    }
  }

  private void addReactive(Feed feed, int tile, double[] v) {
    SiteRange range = feed.range();
    if (!movesMvar(range)) {
      v[4 * tile + 1] = 0;
      pinned.add(4 * tile + 1);
      return;
    }
    choose(4 * tile + 1, feed);
    double unit = 1 / Math.max(range.tangent(), 0.1);
    add(feed, 2, tile, -unit * range.tangent(), unit, 0);
    add(feed, 3, tile, -unit * range.tangent(), -unit, 0);
    if (range.mostMvar() < range.tangent() * range.mostMw()) {
      add(feed, 4, tile, 0, unit, unit * range.mostMvar());
    }
    if (-range.leastMvar() < range.tangent() * range.mostMw()) {
      add(feed, 5, tile, 0, -unit, -unit * range.leastMvar());
    }
  }

  private static boolean movesMvar(SiteRange range) {
    return range.tangent() > 1e-7 && range.mostMw() > 0;
  }

  private void choose(int variable, Feed feed) {
    sizes[choices.size()] = feed.size();
    choices.add(variable);
  }

  private void add(Feed feed, int place, int tile, double onP, double onQ, double most) {
    SlackRow row = new SlackRow(Double.MAX_VALUE);
    row.hold(Inequality.bound(tile, onP, onQ, most, feed.size()));
    row.setMultiplier(multipliers[ROWS * feed.index() + place]);
    rows.add(row);
    places.add(ROWS * feed.index() + place);
  }
}
