package io.headroom.coordinator.bound;

import org.jspecify.annotations.Nullable;

/**
 * A part of the search that is still open: one side of a split of a box or, to save the box's
 * memory, of an earlier region.
 *
 * @param bound what no dispatch in it can beat
 * @param order breaks ties, so that a search repeats itself
 */
record Region(
    double bound, long order, Box base, @Nullable Region within, Split split, boolean upper)
    implements Comparable<Region> {

  /** A box of its own. */
  Box box() {
    Box box = base.copy();
    for (Region region = this; region != null; region = region.within) {
      Split cut = region.split;
      box.narrow(
          cut.at(),
          region.upper ? cut.value() : Double.NEGATIVE_INFINITY,
          region.upper ? Double.POSITIVE_INFINITY : cut.value());
    }
    return box;
  }

  /** The highest bound first. */
  @Override
  public int compareTo(Region other) {
    int byBound = Double.compare(other.bound, bound);
    return byBound != 0 ? byBound : Long.compare(order, other.order);
  }
}
