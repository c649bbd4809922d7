package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts the feeder into connected parts of nearly even size. Each cut takes the run of neighbouring
 * subtrees under one bus that comes closest to an even share of what is left. Their branches meet
 * at that bus, so the part is connected, and so is the rest. All sources count as one bus.
 */
public record EvenPlacement(List<String> nodes) implements Placement {
  /** The siblings from {@code first} to {@code last}, with all that is still under them. */
  private record Cut(int first, int last, double miss) {}

  @Override
  public int[] place(Iteration<?> iteration) {
    int[] nodeOf = new int[iteration.agents()];
    if (nodes.size() > 1) {
      int[] parent = new int[nodeOf.length];
      Arrays.setAll(parent, iteration::parent);
      for (int node = nodes.size() - 1; node > 0; node--) {
        cut(parent, nodeOf, node);
      }
    }
    return nodeOf;
  }

  /** Moves a share of node 0's agents to this node. */
  private static void cut(int[] parent, int[] nodeOf, int node) {
    int agents = parent.length;
    int[] size = new int[agents + 1];
    int[] firstChild = new int[agents + 1];
    int[] nextSibling = new int[agents];
    Arrays.fill(firstChild, -1);
    for (int k = agents - 1; k >= 0; k--) {
      if (nodeOf[k] == 0) {
        int above = parent[k] < 0 ? agents : parent[k];
        size[k]++;
        size[above] += size[k];
        nextSibling[k] = firstChild[above];
        firstChild[above] = k;
      }
    }
    double share = size[agents] / (node + 1.0);
    Cut best = new Cut(agents, -1, Double.POSITIVE_INFINITY);
    for (int first : firstChild) {
      int taken = 0;
      for (int last = first; last >= 0; last = nextSibling[last]) {
        taken += size[last];
        while (first != last && Math.abs(taken - size[first] - share) < Math.abs(taken - share)) {
          taken -= size[first];
          first = nextSibling[first];
        }
        if (Math.abs(taken - share) < best.miss()) {
          best = new Cut(first, last, Math.abs(taken - share));
        }
      }
    }
    for (int k = best.first(); k < agents; k++) {
      boolean inRun = k <= best.last() && parent[k] == parent[best.first()];
      if (nodeOf[k] == 0 && (inRun || (parent[k] >= 0 && nodeOf[parent[k]] == node))) {
        nodeOf[k] = node;
      }
    }
  }
}
