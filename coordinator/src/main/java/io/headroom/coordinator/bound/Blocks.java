package io.headroom.coordinator.bound;

import io.headroom.coordinator.cone.TreeProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the subtrees to bound on their own. Branching must try every mix of the subtrees that
 * share a gap, so each should be a block; but the gap of the links above the blocks is left to it,
 * so those must hold little.
 */
final class Blocks {
  /**
   * A subtree to bound on its own.
   *
   * @param share its part of the gap
   */
  record Block(int node, double share) {}

  /** A subtree with more than this share of the gap is hardly easier than the whole. */
  private static final double LARGEST = 0.6;

  /** Branching copes with this many units, and a smaller block only has a less certain u. */
  private static final int FEW_UNITS = 10;

  /** The links above a block may hold this share of its gap. */
  private static final double ABOVE = 0.1;

  /** Subtrees that are left out may together hold this share of the gap that is allowed. */
  private static final double LEFT_OUT = 0.3;

  private Blocks() {}

  /** In the order of their nodes; none where the gap is not shared. */
  static List<Block> choose(Relaxation relaxed, double allowed) {
    Subtree part = relaxed.part();
    Subtree.Whole whole = part.asWhole();
    int[] end = whole.end;
    TreeProgram tree = part.tree;
    double[] gap = new double[tree.nodes];
    // The gap on the path that always takes the child with the most, down to where it forks.
    double[] trunk = new double[tree.nodes];
    double[] heaviest = new double[tree.nodes];
    for (int k = tree.size - 1; k >= part.head; k--) {
      boolean forks = heaviest[k] < (1 - ABOVE) * gap[k];
      trunk[k] = relaxed.inventedGain(k) + (forks ? 0 : trunk[k]);
      gap[k] += relaxed.inventedGain(k);
      int up = tree.parent[k];
      gap[up] += gap[k];
      if (gap[k] > heaviest[up]) {
        heaviest[up] = gap[k];
        trunk[up] = trunk[k];
      }
    }
    double all = gap[part.head];
    double[] spare = new double[tree.nodes];
    spare[tree.parent[part.head]] = ABOVE;
    List<Block> blocks = new ArrayList<>();
    for (int k = part.head; k < tree.size; ) {
      spare[k] = spare[tree.parent[k]];
      if (gap[k] > LARGEST * all) {
        k++;
      } else if (whole.units(k) > FEW_UNITS && trunk[k] < spare[k] * gap[k]) {
        spare[k] -= relaxed.inventedGain(k) / gap[k];
        k++;
      } else {
        if (gap[k] > LEFT_OUT * allowed * (end[k] - k) / tree.size) {
          blocks.add(new Block(k, gap[k] / all));
        }
        k = end[k];
      }
    }
    return blocks.size() > 1 ? blocks : List.of();
  }
}
