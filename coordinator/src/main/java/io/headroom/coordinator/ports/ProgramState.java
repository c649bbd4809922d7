package io.headroom.coordinator.ports;

import io.headroom.coordinator.ports.Watchlist.Watched;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * All that one solve of the program hands to the next. No array is written to after it is made.
 *
 * @param v the solver's variables
 * @param rangeMultipliers {@link Ranges#ROWS} for each feed
 * @param releasedMvar for each voltage holder, the end of its range at which it stays, or NaN
 * @param excess the most by which v breaks a limit, as a share of that limit's range
 */
record ProgramState(
    double[] v,
    double[] rangeMultipliers,
    List<Watched> watched,
    double[] releasedMvar,
    double excess) {

  /** The iterate with no multipliers and no limit watched. */
  static ProgramState blank(PortNetwork net, Tiling tiling, double[] releasedMvar) {
    double[] none = new double[Ranges.ROWS * net.feeds.size()];
    return new ProgramState(new double[tiling.variables()], none, List.of(), releasedMvar, 0);
  }

  /** The same multipliers at another point, where no margin is known to be needed. */
  ProgramState movedTo(PortNetwork net, Tiling tiling, double[] x) {
    double[] moved = v.clone();
    for (int unknown = 0; unknown < tiling.tileOf.length; unknown++) {
      System.arraycopy(x, 2 * unknown, moved, 4 * tiling.tileOf[unknown], 2);
    }
    for (Feed feed : net.feeds) {
      System.arraycopy(x, net.powerAt(feed), moved, 4 * tiling.powerTile[feed.index()], 2);
    }
    List<Watched> sides =
        watched.stream().map(one -> new Watched(one.side(), one.multiplier(), 0)).toList();
    return new ProgramState(moved, rangeMultipliers, sides, releasedMvar, 0);
  }

  /** All numbers in a row. */
  double[] snapshot() {
    int fixed = v.length + rangeMultipliers.length + releasedMvar.length + 1;
    DoubleBuffer out = DoubleBuffer.allocate(fixed + 3 * watched.size());
    out.put(v).put(rangeMultipliers).put(releasedMvar).put(excess);
    watched.forEach(one -> out.put(one.side()).put(one.multiplier()).put(one.margin()));
    return out.array();
  }

  /** The iterate whose snapshot this is, of the same study as this one. */
  ProgramState restored(double[] snapshot) {
    double[] variables = new double[v.length];
    double[] onRanges = new double[rangeMultipliers.length];
    double[] released = new double[releasedMvar.length];
    DoubleBuffer in = DoubleBuffer.wrap(snapshot);
    double broken = in.get(variables).get(onRanges).get(released).get();
    List<Watched> sides = new ArrayList<>();
    while (in.hasRemaining()) {
      sides.add(new Watched((int) in.get(), in.get(), in.get()));
    }
    return new ProgramState(variables, onRanges, sides, released, broken);
  }
}
