package io.headroom.grid.tree;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A feeder as a forest. Its nodes are the buses with supply: first those below a source, in
 * depth-first order, then the sources. The branches between a node and its parent are its link.
 *
 * <p>A source with a range of power has an inlet: one more node at its bus, on a link with no
 * branch, through which all that the source supplies flows. That makes the range a limit on one
 * node's variables.
 */
final class Topology {
  static final int NONE = -1;

  /** The nodes that are not sources. */
  final int size;

  final int[] busOf;
  final int[] nodeOf;
  final int[] parent;

  /** The first branch of each node's link, and the next parallel one after each branch. */
  final int[] firstBranch;

  final int[] nextBranch;

  /** For each source, its inlet, or else its own node. */
  private final int[] inlet;

  private final Feeder feeder;
  private final int[] busAbove;
  private final int[] branchAbove;

  Topology(Feeder feeder) {
    this.feeder = feeder;
    int buses = feeder.buses().size();
    busAbove = filled(buses);
    branchAbove = filled(buses);
    nodeOf = filled(buses);
    nextBranch = filled(feeder.branches().size());
    int[] sources = sourceBuses();
    int[] order = new int[buses];
    size = search(sources, order);
    busOf = Arrays.copyOf(order, size + sources.length);
    System.arraycopy(sources, 0, busOf, size, sources.length);
    for (int node = 0; node < busOf.length; node++) {
      nodeOf[busOf[node]] = node;
    }
    parent = new int[size];
    firstBranch = new int[size];
    inlet = IntStream.range(size, busOf.length).toArray();
    for (int node = 0; node < size; node++) {
      if (isInlet(node)) {
        parent[node] = nodeOf[busOf[node]];
        inlet[parent[node] - size] = node;
      } else {
        parent[node] = entry(nodeOf[busAbove[busOf[node]]]);
      }
      firstBranch[node] = branchAbove[busOf[node]];
    }
  }

  boolean isInlet(int node) {
    return nodeOf[busOf[node]] != node;
  }

  /** The node that branches and sites at this node's bus connect to. */
  int entry(int node) {
    return node < size ? node : inlet[node - size];
  }

  private boolean hasRange(int bus) {
    return feeder.sources().stream()
        .anyMatch(
            s ->
                s.bus() == bus
                    && DoubleStream.of(s.minMw(), s.maxMw(), s.minMvar(), s.maxMvar())
                        .anyMatch(Double::isFinite));
  }

  private int[] sourceBuses() {
    if (feeder.sources().isEmpty()) {
      throw new InputException(
          feeder.name() + ": no bus is a source, so nothing supplies the feeder");
    }
    return feeder.sources().stream().mapToInt(Source::bus).distinct().toArray();
  }

  /** Fills {@code order} depth-first, without recursion, and returns how many buses it reached. */
  private int search(int[] sources, int[] order) {
    List<Branch> branches = feeder.branches();
    // Terminal 2b is branch b's from end, and 2b + 1 its to end.
    int[] busAt = new int[2 * branches.size()];
    int[] firstTerminal = filled(order.length);
    int[] nextTerminal = new int[busAt.length];
    for (int t = 0; t < busAt.length; t++) {
      Branch branch = branches.get(t / 2);
      busAt[t] = (t % 2 == 0 ? branch.from() : branch.to()).bus();
      nextTerminal[t] = firstTerminal[busAt[t]];
      firstTerminal[busAt[t]] = t;
    }
    boolean[] reached = new boolean[order.length];
    boolean[] walked = new boolean[branches.size()];
    int[] stack = new int[order.length];
    int top = 0;
    for (int i = sources.length - 1; i >= 0; i--) {
      reached[sources[i]] = true;
      stack[top++] = sources[i];
    }

    int count = 0;
    while (top > 0) {
      int bus = stack[--top];
      if (busAbove[bus] != NONE || hasRange(bus)) {
        order[count++] = bus;
      }
      for (int t = firstTerminal[bus]; t != NONE; t = nextTerminal[t]) {
        int branch = t / 2;
        int other = busAt[t ^ 1];
        if (walked[branch]) {
          continue;
        }
        walked[branch] = true;
        if (!reached[other]) {
          reached[other] = true;
          busAbove[other] = bus;
          branchAbove[other] = branch;
          stack[top++] = other;
        } else if (busAbove[other] == bus) {
          nextBranch[branch] = branchAbove[other];
          branchAbove[other] = branch;
        } else {
          throw new InputException(
              feeder.name()
                  + ": the network is not radial: branch "
                  + branches.get(branch).id()
                  + " closes a loop");
        }
      }
    }
    return count;
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
