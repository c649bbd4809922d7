package io.headroom.coordinator.sparse;

import java.util.Arrays;

/**
 * Where the tiles of a symmetric matrix and of its factors stand. A <em>slot</em> holds one 4×4
 * tile. Each row has its diagonal first, and then its columns in falling order. Immutable.
 */
public final class TilePattern {
  /** Each row's first slot. */
  final int[] start;

  /** Each slot's column. */
  final int[] column;

  /**
   * For each row in the order of elimination, and each two of its columns, the slot they meet in.
   */
  final int[] target;

  /** Where each row's targets begin. */
  final int[] targetStart;

  private final int[] tileOf;
  private final int[] remaining;

  TilePattern(TileGraph graph, int[] tileOf, int[] remaining) {
    this.tileOf = tileOf;
    this.remaining = remaining;
    int[][] rows = filledRows(graph);
    start = new int[rows.length + 1];
    targetStart = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      int width = rows[row].length;
      start[row + 1] = start[row] + 1 + width;
      targetStart[row + 1] = Math.addExact(targetStart[row], width * (width + 1) / 2);
    }
    column = new int[start[rows.length]];
    target = new int[targetStart[rows.length]];
    for (int row = 0, next = 0; row < rows.length; row++) {
      int[] own = rows[row];
      column[start[row]] = row;
      System.arraycopy(own, 0, column, start[row] + 1, own.length);
      for (int i = 0; i < own.length; i++) {
        for (int j = i, slot = start[own[i]]; j < own.length; slot++) {
          if (column[slot] == own[j]) {
            target[next++] = slot;
            j++;
          }
        }
      }
    }
  }

  /** The number of the tile with this label of the graph. */
  public int tile(int label) {
    return tileOf[label];
  }

  /** How many tiles are left when a stage begins. */
  public int remaining(int stage) {
    return remaining[stage];
  }

  /** The next tile that a tile's elimination changes, or -1. */
  public int parent(int tile) {
    return start[tile + 1] - start[tile] > 1 ? column[start[tile] + 1] : -1;
  }

  /** The slot of two coupled tiles, of which the row is not the lower. */
  int slot(int row, int other) {
    for (int slot = start[row]; slot < start[row + 1]; slot++) {
      if (column[slot] == other) {
        return slot;
      }
    }
    throw new IllegalArgumentException("tiles " + row + " and " + other + " are not coupled");
  }

  /** A row has the sets whose highest tile it is, and all that its children have. */
  private int[][] filledRows(TileGraph graph) {
    int tiles = tileOf.length;
    int[] firstSet = new int[tiles];
    int[] nextSet = new int[graph.memberEnds.size()];
    int[] firstChild = new int[tiles];
    int[] nextChild = new int[tiles];
    Arrays.fill(firstSet, -1);
    Arrays.fill(firstChild, -1);
    for (int set = 0, at = 0; set < nextSet.length; set++) {
      int highest = 0;
      for (; at < graph.memberEnds.get(set); at++) {
        highest = Math.max(highest, tileOf[graph.members.get(at)]);
      }
      nextSet[set] = firstSet[highest];
      firstSet[highest] = set;
    }
    int[][] rows = new int[tiles][];
    int[] seenIn = new int[tiles];
    Arrays.fill(seenIn, -1);
    IntList found = new IntList();
    for (int row = tiles - 1; row >= 0; row--) {
      found.clear();
      seenIn[row] = row;
      for (int set = firstSet[row]; set >= 0; set = nextSet[set]) {
        int end = graph.memberEnds.get(set);
        for (int at = set == 0 ? 0 : graph.memberEnds.get(set - 1); at < end; at++) {
          note(tileOf[graph.members.get(at)], row, seenIn, found);
        }
      }
      for (int child = firstChild[row]; child >= 0; child = nextChild[child]) {
        for (int tile : rows[child]) {
          note(tile, row, seenIn, found);
        }
      }
      rows[row] = falling(found);
      if (found.size() > 0) {
        nextChild[row] = firstChild[rows[row][0]];
        firstChild[rows[row][0]] = row;
      }
    }
    return rows;
  }

  private static void note(int tile, int row, int[] seenIn, IntList found) {
    if (seenIn[tile] != row) {
      seenIn[tile] = row;
      found.add(-tile);
    }
  }

  private static int[] falling(IntList negated) {
    int[] tiles = negated.toArray();
    Arrays.sort(tiles);
    for (int i = 0; i < tiles.length; i++) {
      tiles[i] = -tiles[i];
    }
    return tiles;
  }
}
