package io.headroom.coordinator.sparse;

import java.util.Arrays;

/**
 * Orders a graph's vertices by least degree, in stages. A tree goes from its leaves, with no fill.
 * Of a chain every second vertex goes at a time, which keeps the elimination tree shallow.
 */
final class BlockOrder {
  /** An early stage stops at this degree: up to it, the graph that remains gains no edges. */
  private static final int EARLY_DEGREE = 2;

  /** The vertices, in the order of their elimination. */
  final IntList order = new IntList();

  /** How many vertices have gone at the end of each stage. */
  final int[] done;

  private final int[] firstStage;
  private final int[][] neighbours;
  private final int[] listed;
  private final int[] degree;
  private final boolean[] gone;
  private final int[] mark;
  private final int[] touchedInSweep;
  private final IntList leaves = new IntList();
  private int marks;
  private int sweep;
  private int stage;

  /**
   * Orders the vertices.
   *
   * @param edges pairs of different vertices; a pair may repeat
   * @param firstStage the earliest stage of each vertex; {@code stages} puts it at the very end
   */
  BlockOrder(IntList edges, int[] firstStage, int stages) {
    int count = firstStage.length;
    this.firstStage = firstStage;
    done = new int[stages];
    neighbours = new int[count][];
    listed = new int[count];
    degree = new int[count];
    gone = new boolean[count];
    mark = new int[count];
    touchedInSweep = new int[count];
    Arrays.setAll(neighbours, vertex -> new int[4]);
    for (int e = 0; e < edges.size(); e++) {
      append(edges.get(e), edges.get(e ^ 1));
    }
    for (int vertex = 0; vertex < count; vertex++) {
      tidy(vertex);
    }
    for (stage = 0; stage <= stages; stage++) {
      eliminateUpTo(stage < stages - 1 ? EARLY_DEGREE : count);
      done[Math.min(stage, stages - 1)] = order.size();
    }
  }

  private void eliminateUpTo(int mostDegree) {
    int[] open = new int[gone.length];
    Arrays.setAll(open, vertex -> vertex);
    int count = open.length;
    while (true) {
      int least = Integer.MAX_VALUE;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (mayGo(open[i])) {
          least = Math.min(least, degree[open[i]]);
          open[kept++] = open[i];
        }
      }
      count = kept;
      if (least > mostDegree) {
        return;
      }
      sweep++;
      for (int i = 0; i < count; i++) {
        if (degree[open[i]] <= least && touchedInSweep[open[i]] != sweep) {
          leaves.add(open[i]);
        }
        while (leaves.size() > 0) {
          eliminate(leaves.removeLast());
        }
      }
    }
  }

  private boolean mayGo(int vertex) {
    return !gone[vertex] && firstStage[vertex] <= stage;
  }

  private void eliminate(int vertex) {
    if (!mayGo(vertex)) {
      return;
    }
    tidy(vertex);
    gone[vertex] = true;
    order.add(vertex);
    int[] around = neighbours[vertex];
    for (int i = 0; i < listed[vertex]; i++) {
      int next = around[i];
      degree[next]--;
      touchedInSweep[next] = sweep;
      if (listed[vertex] > 1) {
        for (int j = 0; j < listed[vertex]; j++) {
          append(next, around[j]);
        }
        tidy(next);
      }
      if (degree[next] <= 1) {
        leaves.add(next);
      }
    }
  }

  private void append(int vertex, int neighbour) {
    if (listed[vertex] == neighbours[vertex].length) {
      neighbours[vertex] = Arrays.copyOf(neighbours[vertex], 2 * listed[vertex]);
    }
    neighbours[vertex][listed[vertex]++] = neighbour;
  }

  /** Drops from a vertex's list itself, repeats, and those that have gone. */
  private void tidy(int vertex) {
    int[] around = neighbours[vertex];
    int kept = 0;
    mark[vertex] = ++marks;
    for (int i = 0; i < listed[vertex]; i++) {
      if (!gone[around[i]] && mark[around[i]] != marks) {
        mark[around[i]] = marks;
        around[kept++] = around[i];
      }
    }
    listed[vertex] = kept;
    degree[vertex] = kept;
  }
}
