package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.TileSystem;
import java.util.Arrays;

/**
 * A network with its passive buses eliminated. Immutable, and a series keeps it while it fits.
 *
 * @param of the study that it was made for
 * @param anchors for each limit, the first tile of the core that it depends on
 */
record Condensed(PortNetwork of, Tiling tiling, TileSystem passive, int[] anchors) {
  static Condensed of(PortNetwork net) {
    Tiling tiling = new Tiling(net);
    return new Condensed(net, tiling, tiling.passive(net), anchors(net, tiling));
  }

  /** Whether another study has the same unknowns and ports, and so the same v. */
  boolean hasShapeOf(PortNetwork net) {
    boolean same = net.layout == of.layout && net.feeds.size() == of.feeds.size();
    for (int i = 0; same && i < net.feeds.size(); i++) {
      same =
          Arrays.equals(net.feeds.get(i).plus(), of.feeds.get(i).plus())
              && Arrays.equals(net.feeds.get(i).minus(), of.feeds.get(i).minus());
    }
    return same
        && net.sides.gauges() == of.sides.gauges()
        && Arrays.equals(net.loads.plus, of.loads.plus)
        && Arrays.equals(net.loads.minus, of.loads.minus);
  }

  /** The same for a study of this shape, whose taps or loss weight may differ. */
  Condensed fitted(PortNetwork net) {
    boolean same =
        net.equations == of.equations
            && net.model.study().lossWeight() == of.model.study().lossWeight();
    return same ? this : new Condensed(net, tiling, tiling.passive(net), anchors);
  }

  private static int[] anchors(PortNetwork net, Tiling tiling) {
    int core = tiling.pattern.remaining(Tiling.CORE);
    int[] ofTile = new int[tiling.pattern.remaining(Tiling.PASSIVE)];
    for (int tile = 0; tile < ofTile.length; tile++) {
      int parent = tiling.pattern.parent(tile);
      ofTile[tile] = tile < core ? tile : parent < 0 ? 0 : ofTile[parent];
    }
    int[] anchors = new int[net.sides.gauges()];
    for (int i = 0; i < anchors.length; i++) {
      int limit = i;
      net.sides.forEachUnknown(
          limit,
          unknown -> anchors[limit] = Math.max(anchors[limit], ofTile[tiling.tileOf[unknown]]));
    }
    return anchors;
  }
}
