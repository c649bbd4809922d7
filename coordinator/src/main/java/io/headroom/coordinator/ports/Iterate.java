package io.headroom.coordinator.ports;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * All that one solve of the program hands to the next. No array is written to after it is made.
 *
 * @param v the solver's variables
 * @param rangeMultipliers {@link Ranges#ROWS} for each feed
 * @param sides the sides of limits that are watched
 * @param sideMultipliers one for each of those
 * @param releasedMvar for each voltage holder, the end of its range at which it stays, or NaN
 */
record Iterate(
    double[] v,
    double[] rangeMultipliers,
    int[] sides,
    double[] sideMultipliers,
    double[] releasedMvar) {

  /** This point, with no multipliers and no limit watched. */
  static Iterate at(Condensed network, PortNetwork net, double[] x, double[] releasedMvar) {
    double[] none = new double[Ranges.ROWS * net.feeds.size()];
    double[] v = new double[network.tiling().variables()];
    return new Iterate(v, none, new int[0], new double[0], releasedMvar).movedTo(network, net, x);
  }

  /** The same multipliers at another point. */
  Iterate movedTo(Condensed network, PortNetwork net, double[] x) {
    Tiling tiling = network.tiling();
    double[] moved = v.clone();
    for (int unknown = 0; unknown < tiling.tileOf.length; unknown++) {
      System.arraycopy(x, 2 * unknown, moved, 4 * tiling.tileOf[unknown], 2);
    }
    for (Feed feed : net.feeds) {
      System.arraycopy(x, net.powerAt(feed), moved, 4 * tiling.powerTile[feed.index()], 2);
    }
    return new Iterate(moved, rangeMultipliers, sides, sideMultipliers, releasedMvar);
  }

  /** All numbers in a row. */
  double[] snapshot() {
    int fixed = v.length + rangeMultipliers.length + releasedMvar.length;
    return DoubleBuffer.allocate(fixed + 2 * sides.length)
        .put(v)
        .put(rangeMultipliers)
        .put(releasedMvar)
        .put(sideMultipliers)
        .put(Arrays.stream(sides).asDoubleStream().toArray())
        .array();
  }

  /** The iterate whose snapshot this is, of the same study as this one. */
  Iterate restored(double[] snapshot) {
    DoubleBuffer in = DoubleBuffer.wrap(snapshot);
    double[] variables = take(in, v.length);
    double[] onRanges = take(in, rangeMultipliers.length);
    double[] released = take(in, releasedMvar.length);
    double[] onSides = take(in, in.remaining() / 2);
    int[] watched = Arrays.stream(take(in, onSides.length)).mapToInt(side -> (int) side).toArray();
    return new Iterate(variables, onRanges, watched, onSides, released);
  }

  private static double[] take(DoubleBuffer in, int count) {
    double[] part = new double[count];
    in.get(part);
    return part;
  }
}
