package io.headroom.coordinator.bound;

import io.headroom.coordinator.tree.Stepper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Lowers one search's bound in rounds, by branching and by bounding blocks on their own. Neither
 * suits every network, so each round gives both about the same work.
 */
final class Tightening {
  /** The regions of a first round, and how many times as many each later one has. */
  private static final int FIRST_ROUND = 8;

  private static final int GROWTH = 4;

  /** The share of the search's margin that the blocks may use up. */
  private static final double FOR_BLOCKS = 0.5;

  /** Blocks are bounded this many at a time, with progress in between. */
  private static final int BATCH = 32;

  final Search search;

  /** By the node at each block's head. */
  private final Map<Integer, BlockBound> bounded = new TreeMap<>();

  private final Subtree part;
  private final double[] known;
  private final Effort effort;
  private List<Blocks.Block> blocks = List.of();
  private long regions = FIRST_ROUND;

  /** The known point is the one that the search's floor was set from. */
  Tightening(Search search, double[] known, Effort effort) {
    this.search = search;
    this.known = known;
    this.effort = effort;
    part = search.part;
  }

  /** One more round. */
  void advance() {
    search.branch(regions);
    regions *= GROWTH;
    if (search.isOpen() && !effort.isOver() && boundBlocks()) {
      search.cut(bounded.values().stream().map(BlockBound::cut).toList());
      double blind = bounded.values().stream().mapToDouble(BlockBound::blind).sum();
      if (search.isOpen() && blind > search.margin()) {
        boundTheRest();
      }
    }
  }

  /** False where there is nothing new. */
  private boolean boundBlocks() {
    Subtree.Whole whole = part.asWhole();
    if (blocks.isEmpty()) {
      blocks = Blocks.choose(search.root().relaxed().orElseThrow(), whole.end, search.margin());
    }
    List<Blocks.Block> due = blocks.stream().filter(this::isDue).toList();
    Optional<Stepper> optimum =
        due.isEmpty()
            ? Optional.empty()
            : LocalSearch.from(part, search.optimum().orElse(known), effort.deadline);
    if (optimum.isEmpty()) {
      return false;
    }
    double[] mixed = optimum.get().x().clone();
    for (int from = 0; from < due.size() && !effort.isOver(); from += BATCH) {
      List<Blocks.Block> batch = due.subList(from, Math.min(due.size(), from + BATCH));
      for (BlockBound each :
          (effort.parallel ? batch.parallelStream() : batch.stream())
              .map(block -> bound(whole, block, optimum.get()))
              .toList()) {
        bounded.put(each.cut().node(), each);
        each.block().writeBack(each.best(), mixed, part.tree);
      }
      effort.report();
    }
    search.seekFrom(mixed);
    return true;
  }

  private boolean isDue(Blocks.Block block) {
    BlockBound last = bounded.get(block.node());
    return last == null || !last.settled();
  }

  /** Any price is valid. That of the best point makes the cut touch it. */
  private BlockBound bound(Subtree.Whole whole, Blocks.Block chosen, Stepper optimum) {
    int node = chosen.node();
    int up = part.tree.parent[node];
    double[] balance = optimum.balancePrices();
    Subtree.Price price =
        new Subtree.Price(balance[2 * up], balance[2 * up + 1], -optimum.dropPrices()[node]);
    return bound(whole, node, price, optimum.x(), FOR_BLOCKS * search.margin() * chosen.share());
  }

  /** Searches one block of the first box, down to a margin above a point. */
  BlockBound bound(
      Subtree.Whole whole, int node, Subtree.Price price, double[] point, double margin) {
    Subtree block = whole.block(node, search.root().box(), price);
    double[] x = block.point(point, part.tree);
    Box box = block.own(search.root().box(), part.tree);
    double least = Sweep.remainder(block, box, -1);
    double blind = Sweep.remainder(block, box, 1) - least;

    Effort aside = effort.aside();
    Search own = new Search(block, box, block.value(x), margin, aside);
    Tightening inner = new Tightening(own, x, aside);
    while (inner.regions <= regions && own.isOpen() && !effort.isOver()) {
      inner.advance();
    }
    double bound = own.bound();
    return new BlockBound(
        block,
        bound,
        new HeadCut(node, 1 + price.ofA(), price.ofB(), price.ofU(), bound - least),
        blind,
        own.optimum().orElse(x),
        bound <= block.value(x) + margin / FOR_BLOCKS);
  }

  /**
   * A block's losses matter to its cut unless they weigh 1. This puts each block's bound, less what
   * it is paid, in place of its objective, and searches that.
   */
  private void boundTheRest() {
    double[] gain = part.gain.clone();
    double inBlocks = 0;
    for (BlockBound each : bounded.values()) {
      each.block().writePriceInstead(gain, part.tree);
      inBlocks += each.bound();
    }
    double floor = search.floor() - inBlocks;
    Box box = search.root().box().copy();
    Search rest = new Search(part.withGain(gain), box, floor, 0, effort);
    rest.branch(regions / GROWTH);
    search.cap(search.floor() + (rest.bound() - floor));
  }
}
