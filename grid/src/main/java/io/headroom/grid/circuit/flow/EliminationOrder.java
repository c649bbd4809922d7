package io.headroom.grid.circuit.flow;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Orders the buses so that the factors fill in little: the radial parts from their leaves, which
 * causes no fill, and then the loops by least degree. A bus that a near-zero impedance ties to its
 * parent goes before that parent, which may have no admittance but through it.
 */
final class EliminationOrder {
  private final BusTree tree;
  private final int[] order;
  private final boolean[] done;
  private int count;

  private EliminationOrder(BusTree tree) {
    this.tree = tree;
    order = new int[tree.order.length];
    done = new boolean[tree.parent.length];
  }

  static int[] of(BusTree tree) {
    EliminationOrder buses = new EliminationOrder(tree);
    for (int i = tree.order.length - 1; i >= 0; i--) {
      if (tree.radial[tree.order[i]]) {
        buses.take(tree.order[i]);
      }
    }
    if (buses.count < tree.order.length) {
      buses.takeLoops();
    }
    return buses.order;
  }

  private void take(int bus) {
    done[bus] = true;
    order[count++] = bus;
  }

  private void takeLoops() {
    Map<Integer, Set<Integer>> around = new HashMap<>();
    int[] waitsFor = new int[done.length];
    for (int bus : tree.order) {
      if (!done[bus]) {
        around.put(bus, neighbours(bus));
        if (tree.isTied(bus)) {
          waitsFor[tree.parent[bus]]++;
        }
      }
    }
    // A bus is queued again whenever its degree changes, and stale entries are passed over.
    PriorityQueue<Long> queue = new PriorityQueue<>();
    around.forEach((bus, others) -> queue.add(key(bus, others)));
    while (!queue.isEmpty()) {
      long key = queue.remove();
      int bus = (int) key;
      Set<Integer> others = around.get(bus);
      if (others == null || waitsFor[bus] > 0 || key != key(bus, others)) {
        continue;
      }
      take(bus);
      around.remove(bus);
      if (tree.isTied(bus)) {
        waitsFor[tree.parent[bus]]--;
      }
      for (int other : others) {
        Set<Integer> theirs = Objects.requireNonNull(around.get(other));
        theirs.addAll(others);
        theirs.remove(other);
        theirs.remove(bus);
        queue.add(key(other, theirs));
      }
    }
  }

  private Set<Integer> neighbours(int bus) {
    Set<Integer> others = new HashSet<>();
    for (int e = tree.firstEdge[bus]; e != BusTree.NONE; e = tree.next[e]) {
      if (!done[tree.to[e]]) {
        others.add(tree.to[e]);
      }
    }
    return others;
  }

  private static long key(int bus, Set<Integer> neighbours) {
    return (long) neighbours.size() << Integer.SIZE | bus;
  }
}
