package io.headroom.agent.node;

import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Release;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A node's side of the round protocol, with no actors and no clock. It lets each part's agents step
 * once a round, and answers a repeat from the last reply, so no multiplier moves twice.
 */
public final class NodeMachine {
  private static final int RELEASES_REMEMBERED = 256;

  /** What runs the agents. */
  public interface Parts {
    /** Creates a part's agents, which have no state yet. */
    void spawn(PartId part, int agents);

    /** Starts a step, whose outcome goes to {@link #onFinished} later. */
    void step(Proposal proposal);

    /** Stops a part's agents. */
    void stop(PartId part);
  }

  /** The last round that a part began, and its reply once there is one. */
  private static final class Held {
    final int agents;
    int points;
    long round = Long.MIN_VALUE;
    @Nullable PartAnswer reply;

    Held(int agents) {
      this.agents = agents;
    }
  }

  private final Parts workers;
  private final Map<PartId, Held> parts = new HashMap<>();

  /** Keeps a late proposal from bringing a finished solve's agents back. */
  private final Deque<Long> released = new ArrayDeque<>();

  /** A node that holds nothing yet. */
  public NodeMachine(Parts workers) {
    this.workers = workers;
  }

  /** Takes a message from the coordinator, and gives the answer where there is one at once. */
  public Optional<PartAnswer> onMessage(Message message) {
    if (message instanceof Proposal proposal && wellFormed(proposal) && wanted(proposal.part())) {
      return onProposal(proposal);
    } else if (message instanceof Prepare prepare && fits(prepare.agents())) {
      if (wanted(prepare.part()) && !parts.containsKey(prepare.part())) {
        spawn(prepare.part(), prepare.agents());
      }
    } else if (message instanceof Release release) {
      onRelease(release.solve());
    }
    return Optional.empty();
  }

  /** Takes the outcome of a step, which the caller also sends to the coordinator. */
  public void onFinished(PartAnswer outcome) {
    Held held = parts.get(outcome.part());
    if (outcome instanceof Failed) {
      drop(outcome.part());
    } else if (held != null && held.round == outcome.round()) {
      held.reply = outcome;
    }
  }

  private Optional<PartAnswer> onProposal(Proposal proposal) {
    Held held = parts.get(proposal.part());
    if (held != null && proposal.round() < held.round) {
      return Optional.empty();
    }
    if (held != null && proposal.round() == held.round) {
      return Optional.of(
          held.reply == null ? new Busy(proposal.part(), proposal.round()) : held.reply);
    }
    Handover handover = proposal.handover();
    if (handover != null) {
      if (held == null || held.agents != handover.widths().agents()) {
        drop(proposal.part());
        held = spawn(proposal.part(), handover.widths().agents());
      }
      held.points = handover.widths().points();
    } else if (held == null
        || held.round != proposal.round() - 1
        || held.points != proposal.points().length) {
      return Optional.of(new Missing(proposal.part(), proposal.round()));
    }
    held.round = proposal.round();
    held.reply = null;
    workers.step(proposal);
    return Optional.empty();
  }

  private void onRelease(long solve) {
    released.addLast(solve);
    if (released.size() > RELEASES_REMEMBERED) {
      released.removeFirst();
    }
    for (PartId part : List.copyOf(parts.keySet())) {
      if (part.solve() == solve) {
        drop(part);
      }
    }
  }

  private Held spawn(PartId part, int count) {
    Held held = new Held(count);
    parts.put(part, held);
    workers.spawn(part, count);
    return held;
  }

  private void drop(PartId part) {
    if (parts.remove(part) != null) {
      workers.stop(part);
    }
  }

  private boolean wanted(PartId part) {
    return !released.contains(part.solve());
  }

  private static boolean wellFormed(Proposal proposal) {
    Handover handover = proposal.handover();
    return proposal.round() > 0
        && (handover == null
            || (fits(handover.widths().agents())
                && proposal.points().length == handover.widths().points()
                && handover.states().length == handover.widths().states()));
  }

  private static boolean fits(int agents) {
    return agents > 0 && agents <= Message.MAX_AGENTS;
  }
}
