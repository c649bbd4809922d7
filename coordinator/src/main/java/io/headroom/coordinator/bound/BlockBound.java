package io.headroom.coordinator.bound;

/**
 * What a block's objective, with its price, cannot pass within a box.
 *
 * @param cut the same at the block's head, in the terms of the subtree around it
 * @param blind how much the cut gives away, because the head cannot see the block's losses
 * @param best the block's best point, at its price
 * @param excess how much better that is than the point whose price it has. No work on the block
 *     removes this, but a narrower u does
 * @param settled whether the bound is about as low as it was meant to be
 */
record BlockBound(
    Subtree block,
    double bound,
    HeadCut cut,
    double blind,
    double[] best,
    double excess,
    boolean settled) {

  /**
   * Searches a block, down to a margin above its share of a point.
   *
   * @param regions the most that its last round may take
   */
  static BlockBound search(
      BranchAndBound outer,
      Subtree block,
      double[] point,
      double margin,
      long regions,
      Effort effort) {
    double[] x = block.point(point, outer.part.tree);
    double value = block.value(x);
    Box box = block.own(outer.root().box(), outer.part.tree);
    double least = BoxSweep.remainder(block, box, -1);
    double blind = BoxSweep.remainder(block, box, 1) - least;
    BranchAndBound own = new BranchAndBound(block, box, value, margin, effort);
    new Tightening(own, x, effort).advanceTo(regions);
    double bound = own.bound();
    Subtree.Price price = block.price;
    return new BlockBound(
        block,
        bound,
        new HeadCut(block.firstNode, 1 + price.ofA(), price.ofB(), price.ofU(), bound - least),
        blind,
        own.optimum().orElse(x),
        own.floor() - value - margin,
        bound <= value + 2 * margin);
  }
}
