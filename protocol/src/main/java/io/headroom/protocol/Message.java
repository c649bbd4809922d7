package io.headroom.protocol;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinator and a node say to each other. Any message may be lost, repeated or late.
 * Arrays follow their {@link Widths}, and nobody changes one once it is sent.
 */
public sealed interface Message {
  /** The most agents in a part. */
  int MAX_AGENTS = 1024;

  /**
   * The most {@link Widths#bytes} in a part, so that any of its messages fits a frame of 256 KiB.
   */
  int MAX_PART_BYTES = 192 * 1024;

  /** Names the agents that travel together: one part of one solve's feeder. */
  record PartId(long solve, int index) {
    // Written out, because a record's own two are generated at run time, which slows each start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof PartId part && solve == part.solve && index == part.index;
    }

    @Override
    public int hashCode() {
      return 31 * Long.hashCode(solve) + index;
    }
  }

  /** Lets a node spawn a part's agents while the coordinator still computes their first points. */
  record Prepare(PartId part, int agents) implements Message {}

  /**
   * One round's points for a part.
   *
   * @param round rises with every round of the solve
   * @param handover what the agents begin the round with, or null where they go on from the round
   *     before
   */
  record Proposal(PartId part, long round, double[] points, @Nullable Handover handover)
      implements Message {}

  /** All that it takes to create a part's agents, or to restore them. */
  record Handover(AgentRule rule, Widths widths, double[] states) {}

  /** The solve is over, and its agents may stop. */
  record Release(long solve) implements Message {}

  /** A node's answer to a proposal. */
  sealed interface PartAnswer extends Message {
    /** The proposal's part. */
    PartId part();

    /** The proposal's round. */
    long round();
  }

  /** The agents' whole states after the round. */
  record Reply(PartId part, long round, double[] states) implements PartAnswer {}

  /** The proposal is a repeat, and the agents are still working on it. */
  record Busy(PartId part, long round) implements PartAnswer {}

  /** The node does not hold the states of the round before, so it needs a {@link Handover}. */
  record Missing(PartId part, long round) implements PartAnswer {}

  /** The agent at this position in the part threw an exception. The node dropped the part. */
  record Failed(PartId part, long round, int agent, String reason) implements PartAnswer {}

  /** A node offers its service, and goes on saying so for as long as it lives. */
  record Hello() implements Message {
    /** How often a node greets. */
    public static final Duration EVERY = Duration.ofMillis(500);
  }

  /** Answers a greeting. The number differs each time that a coordinator starts. */
  record Welcome(long incarnation) implements Message {}

  /** The coordinator will not have this node. */
  record Refused(String reason) implements Message {}

  /** The sender has left. */
  record Goodbye() implements Message {}

  /** Stands for a message of another protocol version, which cannot be read. */
  record Foreign(int version) implements Message {}
}
