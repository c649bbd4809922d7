package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Terminal;
import java.util.Arrays;
import java.util.List;

/**
 * A forest that spans the buses with supply from the sources. Buses that near-zero impedances join
 * form a group, which the forest enters at one bus, its head, and spans by those impedances alone.
 * The arrays are open for the kernels' sake; nothing may write to them.
 */
public final class BusTree {
  public static final int NONE = -1;

  /** Each bus's neighbour toward the source; NONE at a source and where there is no supply. */
  public final int[] parent;

  /** The position of the stamp that joins each bus to its parent. */
  public final int[] link;

  /** The number of links between each bus and its source; NONE where there is no supply. */
  public final int[] depth;

  /** The buses with supply, depth first: a subtree is a range, which begins with its top. */
  public final int[] order;

  final int[] head;

  /** Whether no loop passes through a bus or any below it. */
  public final boolean[] radial;

  /** Edge e leads to a bus through a stamp; next[e] is another edge from the same bus. */
  final int[] firstEdge;

  final int[] next;
  final int[] to;
  private final int[] through;
  private final List<UnitMatrix> stamps;
  private int edges;

  BusTree(int buses, List<UnitMatrix> stamps, int[] sourceBuses) {
    this.stamps = stamps;
    parent = filled(buses);
    link = filled(buses);
    depth = filled(buses);
    head = filled(buses);
    firstEdge = filled(buses);
    int most = 0;
    for (UnitMatrix stamp : stamps) {
      most += stamp.terminals.size() * (stamp.terminals.size() - 1);
    }
    next = new int[most];
    to = new int[most];
    through = new int[most];
    for (int s = stamps.size() - 1; s >= 0; s--) {
      addEdges(s);
    }
    order = depthFirst(search(sourceBuses));
    radial = new boolean[buses];
    for (int i = order.length - 1; i >= 0; i--) {
      radial[order[i]] = hasOnlyRadialChildren(order[i]);
    }
  }

  /** Whether a source reaches the bus. */
  public boolean supplies(int bus) {
    return depth[bus] != NONE;
  }

  /** Whether power between a bus and the sources may pass through another bus's link. */
  public boolean carries(int through, int bus) {
    int above = bus;
    while (depth[above] > depth[through]) {
      above = parent[above];
    }
    return above == through || !radial[through];
  }

  /** Whether a near-zero impedance joins the bus to its parent. */
  public boolean isTied(int bus) {
    return head[bus] != bus;
  }

  private boolean hasOnlyRadialChildren(int bus) {
    for (int e = firstEdge[bus]; e != NONE; e = next[e]) {
      if (!radial[to[e]] && to[e] != parent[bus]) {
        return false;
      }
    }
    return true;
  }

  private void addEdges(int stamp) {
    List<Terminal> ends = stamps.get(stamp).terminals;
    for (int a = 0; a < ends.size(); a++) {
      for (int b = 0; b < ends.size(); b++) {
        int from = ends.get(a).bus();
        if (from != ends.get(b).bus()) {
          to[edges] = ends.get(b).bus();
          through[edges] = stamp;
          next[edges] = firstEdge[from];
          firstEdge[from] = edges++;
        }
      }
    }
  }

  /** The buses with supply, each after its parent. */
  private int[] search(int[] sourceBuses) {
    int[] queue = new int[parent.length];
    int count = 0;
    for (int bus : sourceBuses) {
      if (!supplies(bus)) {
        depth[bus] = 0;
        head[bus] = bus;
        queue[count++] = bus;
      }
    }
    count = addGroups(queue, 0, count);
    for (int i = 0; i < count; i++) {
      for (int e = firstEdge[queue[i]]; e != NONE; e = next[e]) {
        if (!supplies(to[e])) {
          queue[count] = reach(queue[i], e, to[e]);
          count = addGroups(queue, count, count + 1);
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }

  private int addGroups(int[] queue, int from, int length) {
    int count = length;
    for (int i = from; i < count; i++) {
      for (int e = firstEdge[queue[i]]; e != NONE; e = next[e]) {
        UnitMatrix stamp = stamps.get(through[e]);
        if (!supplies(to[e]) && stamp.size > stamp.conductors) {
          queue[count++] = reach(queue[i], e, head[queue[i]]);
        }
      }
    }
    return count;
  }

  private int reach(int from, int edge, int itsHead) {
    int bus = to[edge];
    parent[bus] = from;
    link[bus] = through[edge];
    depth[bus] = depth[from] + 1;
    head[bus] = itsHead;
    return bus;
  }

  private int[] depthFirst(int[] reached) {
    int[] below = new int[parent.length];
    for (int i = reached.length - 1; i >= 0; i--) {
      if (parent[reached[i]] != NONE) {
        below[parent[reached[i]]] += below[reached[i]] + 1;
      }
    }
    int[] sorted = new int[reached.length];
    int[] free = new int[parent.length];
    int freeForSources = 0;
    for (int bus : reached) {
      int place = parent[bus] == NONE ? freeForSources : free[parent[bus]];
      sorted[place] = bus;
      free[bus] = place + 1;
      if (parent[bus] == NONE) {
        freeForSources += below[bus] + 1;
      } else {
        free[parent[bus]] += below[bus] + 1;
      }
    }
    return sorted;
  }

  static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
