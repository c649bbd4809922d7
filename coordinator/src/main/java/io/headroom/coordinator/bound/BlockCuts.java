package io.headroom.coordinator.bound;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lowers a search's bound by bounding its blocks on their own. */
final class BlockCuts {
  /** The share of the room under the floor that the blocks may use up. */
  private static final double FOR_BLOCKS = 0.5;

  /** Blocks are bounded this many at a time, with progress in between. */
  private static final int BATCH = 32;

  final List<Blocks.Block> blocks;

  private final BranchAndBound search;
  private final Subtree part;
  private final Effort effort;
  private final List<HeadCut> inherited;

  /** By the node at each block's head. */
  private final Map<Integer, BlockBound> bounded = new TreeMap<>();

  private double restExcess;

  BlockCuts(BranchAndBound search, List<Blocks.Block> blocks, Effort effort) {
    this.search = search;
    this.blocks = blocks;
    this.effort = effort;
    part = search.part;
    inherited = search.cuts();
  }

  /** Whether any block's bound could be lower. */
  boolean areDue() {
    return blocks.stream().anyMatch(this::isDue);
  }

  /**
   * Bounds the blocks that are due, and returns the bound that they give with no branching above
   * them. Any prices are valid; those of an optimum make the cuts touch it.
   */
  double renew(LocalPoint optimum, long regions) {
    Subtree.Whole whole = part.asWhole();
    List<Blocks.Block> due = blocks.stream().filter(this::isDue).toList();
    double[] x = optimum.x();
    double room = FOR_BLOCKS * Math.max(search.margin(), search.floor() - part.value(x));
    double[] mixed = x.clone();
    for (int from = 0; from < due.size() && !effort.isOver(); from += BATCH) {
      List<Blocks.Block> batch = due.subList(from, Math.min(due.size(), from + BATCH));
      List<BlockBound> found =
          (effort.parallel ? batch.parallelStream() : batch.stream())
              .map(
                  chosen -> {
                    int node = chosen.node();
                    Subtree.Price price = optimum.price(node, part.tree.parent[node]);
                    Subtree block = whole.block(node, search.root().box(), price);
                    return BlockBound.search(
                        search, block, x, room * chosen.share(), regions, effort.aside());
                  })
              .toList();
      for (BlockBound each : found) {
        bounded.put(each.cut().node(), each);
        each.block().writeBack(each.best(), mixed, part.tree);
      }
      effort.report();
    }
    search.seekFrom(mixed);
    search.cut(
        Stream.concat(inherited.stream(), bounded.values().stream().map(BlockBound::cut))
            .sorted(Comparator.comparingInt(HeadCut::node))
            .toList());
    double blind = bounded.values().stream().mapToDouble(BlockBound::blind).sum();
    return search.isOpen() && blind > search.margin()
        ? Math.min(search.root().bound(), boundTheRest(regions))
        : search.root().bound();
  }

  /** The blocks' excess, with even shares of that above them, by the node that they hang on. */
  Map<Integer, Double> excess() {
    return bounded.values().stream()
        .collect(
            Collectors.toMap(
                each -> part.tree.parent[each.cut().node()],
                each -> each.excess() + restExcess / bounded.size(),
                Double::sum,
                TreeMap::new));
  }

  private boolean isDue(Blocks.Block block) {
    BlockBound last = bounded.get(block.node());
    return last == null || !last.settled();
  }

  /**
   * A block's losses matter to its cut unless they weigh 1. This puts each block's bound, less what
   * it is paid, in place of its objective, and searches that.
   */
  private double boundTheRest(long regions) {
    double[] gain = part.gain.clone();
    double inBlocks = 0;
    for (BlockBound each : bounded.values()) {
      each.block().writePriceInstead(gain, part.tree);
      inBlocks += each.bound();
    }
    double floor = search.floor() - inBlocks;
    BranchAndBound rest =
        new BranchAndBound(part.withGain(gain), search.root().box().copy(), floor, 0, effort);
    rest.branch(regions / (Tightening.GROWTH * Tightening.GROWTH));
    double bound = search.floor() + (rest.bound() - floor);
    search.cap(bound);
    restExcess = rest.floor() - floor;
    return bound;
  }
}
