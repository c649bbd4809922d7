package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.IntList;
import io.headroom.coordinator.sparse.TileGraph;
import io.headroom.coordinator.sparse.TilePattern;
import io.headroom.coordinator.sparse.TileSystem;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where a study's variables stand in v, and the order of their elimination. Buses with neither load
 * nor feed go first, once. Buses with loads go next, whenever the loads get new tangents. Only the
 * core is left to the interior-point steps: the feeds, their buses, and the junctions between them.
 * Immutable, and the same for every step of a series.
 */
final class Tiling {
  static final int PASSIVE = 0;
  static final int LOADED = 1;
  static final int CORE = 2;

  /** One port of a feed: its U, Λ and n, and its feed's power. */
  record Port(Span voltage, Span price, Span bilinear, Span power) {}

  final TilePattern pattern;
  final Port[] ports;

  /** Each load's U and Λ. */
  final Span[] loadVoltage;

  final Span[] loadPrice;

  /** The tile of each of the circuit's unknowns, which has it as its first pair. */
  final int[] tileOf;

  /** The tile whose first pair is each feed's p and q. */
  final int[] powerTile;

  /** The pairs that only fill a tile. */
  final int[] spare;

  /** The variables of the core that are multipliers of the network's equations. */
  final IntList balances = new IntList();

  private final int[] pivotRow;

  Tiling(PortNetwork net) {
    Unknowns layout = net.layout;
    pivotRow = layout.pattern.pivotRow;
    TileGraph graph = new TileGraph(CORE + 1);
    int[] label = addBuses(graph, net);
    coupleNetwork(graph, net, label);
    int[] firstLabel = new int[net.feeds.size()];
    for (Feed feed : net.feeds) {
      firstLabel[feed.index()] = addFeed(graph, feed, layout, label);
    }
    pattern = graph.analyse();
    tileOf = new int[label.length];
    Arrays.setAll(tileOf, unknown -> pattern.tile(label[unknown]));
    Ports loads = net.loads;
    loadVoltage = new Span[loads.count()];
    loadPrice = new Span[loads.count()];
    Arrays.setAll(loadVoltage, k -> voltage(loads.plus[k], loads.minus[k]));
    Arrays.setAll(loadPrice, k -> price(loads.plus[k], loads.minus[k]));
    ports = new Port[net.ports];
    powerTile = new int[net.feeds.size()];
    IntList unused = new IntList();
    for (Feed feed : net.feeds) {
      place(feed, layout, firstLabel[feed.index()], unused);
    }
    spare = unused.toArray();
    BitSet holders = new BitSet();
    layout.holders.forEach(holder -> holders.set(holder.unknown));
    for (int unknown = 0; unknown < tileOf.length; unknown++) {
      if (tileOf[unknown] < pattern.remaining(CORE) && !holders.get(unknown)) {
        balances.add(4 * tileOf[unknown] + 2);
        balances.add(4 * tileOf[unknown] + 3);
      }
    }
  }

  /** The length of v. */
  int variables() {
    return 4 * pattern.remaining(PASSIVE);
  }

  /** The weighted losses and the linear network's equations, with the passive buses eliminated. */
  TileSystem passive(PortNetwork net) {
    TileSystem system = new TileSystem(pattern, PASSIVE);
    Rows matrix = net.equations.matrix();
    Rows losses = net.equations.losses();
    double[] supply = net.equations.supply();
    double weight = net.model.study().lossWeight();
    for (int row = 0; row < tileOf.length; row++) {
      addRow(system, multiplier(row), matrix, row, 1);
      addRow(system, 2 * tileOf[row], losses, row, weight);
      system.addLinear(multiplier(row), -supply[2 * row], -supply[2 * row + 1]);
    }
    system.eliminate();
    return system;
  }

  /** The pair of a row's multiplier. It shares a tile with the unknown that the row eliminates. */
  int multiplier(int row) {
    return 2 * tileOf[pivotRow[row]] + 1;
  }

  private void addRow(TileSystem system, int pair, Rows rows, int row, double factor) {
    for (int e = rows.start[row]; e < rows.start[row + 1]; e++) {
      double re = factor * rows.re[e];
      double im = factor * rows.im[e];
      system.addProduct(pair, 2 * tileOf[rows.column[e]], re, -im, im, re);
    }
  }

  private Span voltage(int plus, int minus) {
    return new Span(plus < 0 ? -1 : 2 * tileOf[plus], minus < 0 ? -1 : 2 * tileOf[minus]);
  }

  private Span price(int plus, int minus) {
    return new Span(plus < 0 ? -1 : multiplier(plus), minus < 0 ? -1 : multiplier(minus));
  }

  /**
   * Each block's earliest stage. Sources come last of all, so that a tree goes from its far ends.
   */
  private static int[] stages(PortNetwork net, int[] block) {
    int[] stage = new int[net.layout.tree.parent.length];
    for (int k = 0; k < net.loads.count(); k++) {
      int unknown = Math.max(net.loads.plus[k], net.loads.minus[k]);
      if (unknown >= 0) {
        stage[block[unknown]] = LOADED;
      }
    }
    net.feeds.forEach(feed -> stage[block[feed.unknown()]] = CORE);
    BusBlocks.forEachResonant(net.equations, unknown -> stage[block[unknown]] = CORE);
    for (int unknown = 0; unknown < block.length; unknown++) {
      if (net.layout.tree.parent[net.layout.bus(unknown)] < 0) {
        stage[block[unknown]] = CORE + 1;
      }
    }
    return stage;
  }

  private static int[] addBuses(TileGraph graph, PortNetwork net) {
    int[] block = BusBlocks.of(net.equations);
    int[] stage = stages(net, block);
    int[] first = new int[stage.length];
    int[] next = new int[block.length];
    Arrays.fill(first, -1);
    for (int unknown = block.length - 1; unknown >= 0; unknown--) {
      next[unknown] = first[block[unknown]];
      first[block[unknown]] = unknown;
    }
    int[] label = new int[block.length];
    for (int unknown = 0; unknown < block.length; unknown++) {
      if (first[block[unknown]] == unknown) {
        graph.block(stage[block[unknown]]);
        for (int member = unknown; member >= 0; member = next[member]) {
          label[member] = graph.tile();
        }
      }
    }
    return label;
  }

  private void coupleNetwork(TileGraph graph, PortNetwork net, int[] label) {
    Rows matrix = net.equations.matrix();
    Rows losses = net.equations.losses();
    for (int row = 0; row < label.length; row++) {
      for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
        graph.couple(label[pivotRow[row]], label[matrix.column[e]]);
      }
      for (int e = losses.start[row]; e < losses.start[row + 1]; e++) {
        if (row < losses.column[e]) {
          graph.couple(label[row], label[losses.column[e]]);
        }
      }
    }
    IntList set = new IntList();
    for (int k = 0; k < net.loads.count(); k++) {
      set.clear();
      addEnd(set, net.loads.plus[k], label);
      addEnd(set, net.loads.minus[k], label);
      graph.couple(set);
    }
    for (int limit = 0; limit < net.sides.gauges(); limit++) {
      set.clear();
      net.sides.forEachUnknown(limit, unknown -> set.add(label[unknown]));
      graph.couple(set);
    }
  }

  private void addEnd(IntList set, int unknown, int[] label) {
    if (unknown >= 0) {
      set.add(label[unknown]);
      if (pivotRow[unknown] != unknown) {
        set.add(label[pivotRow[unknown]]);
      }
    }
  }

  /**
   * A feed's pairs are a site's power and each port's n. A generator's power has a tile already.
   */
  private int addFeed(TileGraph graph, Feed feed, Unknowns layout, int[] label) {
    IntList set = new IntList();
    graph.block(CORE);
    for (int pair = 0; pair < pairs(feed); pair += 2) {
      set.add(graph.tile());
    }
    for (int port = 0; port < feed.ports(); port++) {
      addEnd(set, feed.plus()[port], label);
      addEnd(set, feed.minus()[port], label);
    }
    if (feed.holder() >= 0) {
      set.add(label[layout.holders.get(feed.holder()).unknown]);
    }
    graph.couple(set);
    return set.get(0);
  }

  private void place(Feed feed, Unknowns layout, int firstLabel, IntList unused) {
    boolean site = feed.holder() < 0;
    powerTile[feed.index()] =
        site ? pattern.tile(firstLabel) : tileOf[layout.holders.get(feed.holder()).unknown];
    Span power = Span.of(2 * powerTile[feed.index()]);
    for (int port = 0; port < feed.ports(); port++) {
      int plus = feed.plus()[port];
      int minus = feed.minus()[port];
      Span bilinear = Span.of(pair(firstLabel, site ? port + 1 : port));
      ports[feed.firstPort() + port] =
          new Port(voltage(plus, minus), price(plus, minus), bilinear, power);
    }
    if (pairs(feed) % 2 == 1) {
      unused.add(pair(firstLabel, pairs(feed)));
    }
  }

  private int pair(int firstLabel, int position) {
    return 2 * pattern.tile(firstLabel + position / 2) + position % 2;
  }

  private static int pairs(Feed feed) {
    return feed.ports() + (feed.holder() < 0 ? 1 : 0);
  }
}
