package io.headroom.coordinator.rounds;

import static io.headroom.protocol.Message.MAX_AGENTS;
import static io.headroom.protocol.Message.MAX_PART_BYTES;

import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Widths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The agents that share a proposal, and how far they have come. */
final class Part {
  final PartId id;
  final int[] agents;

  /** Where the agents' numbers stand in the part's own arrays. */
  final Widths widths;

  /** The node that the placement chose, to which the part returns when it can. */
  final String home;

  String node;

  /** The last round whose reply was taken. */
  long answered;

  /** True where the node may not hold the states that the coordinator has. */
  boolean needsHandover;

  /** The failed or rejected answers since the last good one. */
  int faults;

  /** Where they stand in the arrays of all agents. */
  private final Widths whole;

  private Part(PartId id, int[] agents, Widths whole, String home) {
    this.id = id;
    this.agents = agents;
    this.widths = whole.select(agents);
    this.whole = whole;
    this.home = home;
    this.node = home;
  }

  /** Divides each node's agents into parts that fit the frames, few and of even size. */
  static List<Part> divide(long solve, List<String> nodes, int[] nodeOf, Widths whole) {
    List<Part> parts = new ArrayList<>();
    int[] held = new int[nodeOf.length];
    for (int node = 0; node < nodes.size(); node++) {
      int count = 0;
      long left = 0;
      for (int agent = 0; agent < nodeOf.length; agent++) {
        if (nodeOf[agent] == node) {
          held[count++] = agent;
          left += bytes(whole, agent);
        }
      }
      for (int from = 0, to = 0; from < count; from = to) {
        long share = left / ((left + MAX_PART_BYTES - 1) / MAX_PART_BYTES);
        long taken = 0;
        do {
          taken += bytes(whole, held[to++]);
        } while (to < count && taken < share && taken + bytes(whole, held[to]) <= MAX_PART_BYTES);
        left -= taken;
        PartId id = new PartId(solve, parts.size());
        parts.add(new Part(id, Arrays.copyOfRange(held, from, to), whole, nodes.get(node)));
      }
    }
    return parts;
  }

  /** This part's share of all agents' points. */
  double[] points(double[] all) {
    double[] own = new double[widths.points()];
    for (int i = 0; i < agents.length; i++) {
      System.arraycopy(all, whole.pointAt(agents[i]), own, widths.pointAt(i), widths.pointWidth(i));
    }
    return own;
  }

  /** This part's share of all agents' states. */
  double[] states(double[] all) {
    double[] own = new double[widths.states()];
    for (int i = 0; i < agents.length; i++) {
      System.arraycopy(all, whole.stateAt(agents[i]), own, widths.stateAt(i), widths.stateWidth(i));
    }
    return own;
  }

  /** Puts a reply's states in their places, so that the order of arrival leaves no trace. */
  void scatter(double[] own, double[] all) {
    for (int i = 0; i < agents.length; i++) {
      System.arraycopy(own, widths.stateAt(i), all, whole.stateAt(agents[i]), widths.stateWidth(i));
    }
  }

  /** A narrow agent counts as wider, which also bounds the number of agents in a part. */
  private static long bytes(Widths whole, int agent) {
    return Math.max(whole.bytes(agent), MAX_PART_BYTES / MAX_AGENTS);
  }
}
