package io.headroom.coordinator.rounds;

import io.headroom.protocol.Layout;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.PartId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The agents that share a batch, and how far they have come. */
final class Part {
  final PartId id;
  final int[] agents;

  /** The node that the placement chose, to which the part returns when it can. */
  final String home;

  String node;

  /** The last round whose reply was taken. */
  long answered;

  /** True where the node may not hold the states that the coordinator has. */
  boolean needsStart;

  /** The failed or rejected answers since the last good one. */
  int faults;

  private Part(PartId id, int[] agents, String home) {
    this.id = id;
    this.agents = agents;
    this.home = home;
    this.node = home;
  }

  /** Divides each node's agents into as few parts as fit the frames, of even size. */
  static List<Part> divide(long solve, List<String> nodes, int[] nodeOf) {
    List<Part> parts = new ArrayList<>();
    int[] held = new int[nodeOf.length];
    for (int node = 0; node < nodes.size(); node++) {
      int count = 0;
      for (int agent = 0; agent < nodeOf.length; agent++) {
        if (nodeOf[agent] == node) {
          held[count++] = agent;
        }
      }
      int from = 0;
      for (int left = (count + Message.MAX_AGENTS - 1) / Message.MAX_AGENTS; left > 0; left--) {
        int to = from + (count - from) / left;
        PartId id = new PartId(solve, parts.size());
        parts.add(new Part(id, Arrays.copyOfRange(held, from, to), nodes.get(node)));
        from = to;
      }
    }
    return parts;
  }

  /** This part's slices of an array that has {@code width} numbers for every agent. */
  double[] gather(double[] all, int width) {
    double[] own = new double[agents.length * width];
    for (int i = 0; i < agents.length; i++) {
      System.arraycopy(all, agents[i] * width, own, i * width, width);
    }
    return own;
  }

  /** Puts a reply's states in their places, so that the order of arrival leaves no trace. */
  void scatter(double[] own, double[] all) {
    for (int i = 0; i < agents.length; i++) {
      System.arraycopy(own, i * Layout.STATE, all, agents[i] * Layout.STATE, Layout.STATE);
    }
  }
}
