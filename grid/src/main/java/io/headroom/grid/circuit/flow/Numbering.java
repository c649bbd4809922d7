package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageHolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the unknowns bus by bus, and picks each one's pivot row so that none needs a search.
 *
 * <p>The row of a near-zero impedance has next to nothing on its diagonal. So its current pairs
 * with the node at its far end: the node's balance eliminates the current, and the impedance's row
 * the node's voltage. A current that closes a loop of such impedances has no node left. It comes
 * after both its ends, when its pivot is the loop's impedance. A holder's reactive power comes
 * after the head of its group, when its pivot is the reactance that it works on.
 */
final class Numbering {
  final int[] ofNode;
  final int[] ofHolder;
  final int[] busOf;
  final int[] firstOf;
  final int[] endOf;
  final int[] pivotRow;

  /** A current of a stamp's own, and the node that it pairs with or −1. */
  private record Current(UnitMatrix stamp, int row, int node) {}

  private final Nodes nodes;
  private final BusTree tree;
  private final int[] rank;
  private final boolean[] paired;
  private final Map<Integer, List<Current>> currentsAt = new HashMap<>();
  private int count;
  private boolean hasLoop;

  /** Also fills in the stamps' unknowns. The sources' stamps come first. */
  Numbering(Nodes nodes, BusTree tree, List<UnitMatrix> stamps, List<VoltageHolder> holders) {
    this.nodes = nodes;
    this.tree = tree;
    int[] order = EliminationOrder.of(tree);
    rank = new int[tree.parent.length];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    paired = new boolean[nodes.count()];
    int most = nodes.count() + holders.size();
    for (UnitMatrix stamp : stamps) {
      most += stamp.size - stamp.conductors;
      place(stamp);
    }
    Map<Integer, List<Integer>> holdersAt = new HashMap<>();
    for (int h = 0; h < holders.size(); h++) {
      int head = tree.head[holders.get(h).phases().get(0).bus()];
      holdersAt.computeIfAbsent(head, bus -> new ArrayList<>()).add(h);
    }
    ofNode = BusTree.filled(nodes.count());
    ofHolder = BusTree.filled(holders.size());
    int[] buses = new int[most];
    firstOf = new int[rank.length];
    endOf = new int[rank.length];
    int[] rows = IntStream.range(0, most).toArray();
    for (int bus : order) {
      firstOf[bus] = count;
      number(bus, holdersAt.getOrDefault(bus, List.of()), rows);
      endOf[bus] = count;
      Arrays.fill(buses, firstOf[bus], count, bus);
    }
    busOf = Arrays.copyOf(buses, count);
    pivotRow = Arrays.copyOf(rows, count);
    stamps.forEach(this::connect);
    if (hasLoop) {
      stamps.forEach(UnitMatrix::avoidShorts);
    }
  }

  private void place(UnitMatrix stamp) {
    if (stamp.size == stamp.conductors) {
      return;
    }
    Terminal one = stamp.terminals.get(0);
    Terminal two = stamp.terminals.get(1);
    Terminal far = hangsFrom(one, two) ? one : two;
    Terminal near = hangsFrom(one, two) ? two : one;
    int later = rank[one.bus()] > rank[two.bus()] ? one.bus() : two.bus();
    for (int i = 0; i < far.nodes().size(); i++) {
      int node = nodes.index(far.bus(), far.nodes().get(i));
      boolean pairs =
          node >= 0
              && !paired[node]
              && (hangsFrom(far, near) || near.bus() == far.bus() || near.nodes().get(i) == 0);
      hasLoop |= !pairs;
      if (pairs) {
        paired[node] = true;
      }
      currentsAt
          .computeIfAbsent(pairs ? far.bus() : later, bus -> new ArrayList<>())
          .add(new Current(stamp, stamp.conductors + i, pairs ? node : -1));
    }
  }

  private boolean hangsFrom(Terminal child, Terminal parent) {
    return tree.isTied(child.bus()) && tree.parent[child.bus()] == parent.bus();
  }

  private void number(int bus, List<Integer> holders, int[] rows) {
    List<Current> currents = currentsAt.getOrDefault(bus, List.of());
    for (Current current : currents) {
      if (current.node >= 0) {
        current.stamp.unknown[current.row] = count++;
      }
    }
    for (int node = nodes.first[bus]; node < nodes.first[bus + 1]; node++) {
      ofNode[node] = count++;
    }
    for (Current current : currents) {
      if (current.node >= 0) {
        rows[current.stamp.unknown[current.row]] = ofNode[current.node];
        rows[ofNode[current.node]] = current.stamp.unknown[current.row];
      } else {
        current.stamp.unknown[current.row] = count++;
      }
    }
    for (int holder : holders) {
      ofHolder[holder] = count++;
    }
  }

  private void connect(UnitMatrix stamp) {
    int conductor = 0;
    for (Terminal terminal : stamp.terminals) {
      for (int number : terminal.nodes()) {
        int node = nodes.index(terminal.bus(), number);
        stamp.unknown[conductor++] = node < 0 ? -1 : ofNode[node];
      }
    }
  }
}
