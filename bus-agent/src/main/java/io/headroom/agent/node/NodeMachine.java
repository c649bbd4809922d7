package io.headroom.agent.node;

import io.headroom.protocol.Layout;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Answer;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Release;
import io.headroom.protocol.Message.Start;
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

  /** The agents themselves. */
  public interface Agents {
    /** Creates a part's agents, which have no state yet. */
    void spawn(PartId part, int agents);

    /** Starts a step, whose outcome goes to {@link #onFinished} later. */
    void step(Batch batch);

    /** Stops a part's agents. */
    void stop(PartId part);
  }

  /** The last round that a part began, and its reply once there is one. */
  private static final class Held {
    final int agents;
    long round = Long.MIN_VALUE;
    @Nullable Answer reply;

    Held(int agents) {
      this.agents = agents;
    }
  }

  private final Agents agents;
  private final Map<PartId, Held> parts = new HashMap<>();

  /** Keeps a late batch from bringing a finished solve's agents back. */
  private final Deque<Long> released = new ArrayDeque<>();

  /** A node that holds nothing yet. */
  public NodeMachine(Agents agents) {
    this.agents = agents;
  }

  /** Takes a message from the coordinator, and gives the answer where there is one at once. */
  public Optional<Answer> onMessage(Message message) {
    if (message instanceof Batch batch && wellFormed(batch) && wanted(batch.part())) {
      return onBatch(batch);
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
  public void onFinished(Answer outcome) {
    Held held = parts.get(outcome.part());
    if (outcome instanceof Failed) {
      drop(outcome.part());
    } else if (held != null && held.round == outcome.round()) {
      held.reply = outcome;
    }
  }

  private Optional<Answer> onBatch(Batch batch) {
    Held held = parts.get(batch.part());
    if (held != null && batch.round() < held.round) {
      return Optional.empty();
    }
    if (held != null && batch.round() == held.round) {
      return Optional.of(held.reply == null ? new Busy(batch.part(), batch.round()) : held.reply);
    }
    if (held == null || held.agents != batch.agents()) {
      drop(batch.part());
      held = spawn(batch.part(), batch.agents());
    }
    if (batch.start() == null && held.round != batch.round() - 1) {
      return Optional.of(new Missing(batch.part(), batch.round()));
    }
    held.round = batch.round();
    held.reply = null;
    agents.step(batch);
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
    agents.spawn(part, count);
    return held;
  }

  private void drop(PartId part) {
    if (parts.remove(part) != null) {
      agents.stop(part);
    }
  }

  private boolean wanted(PartId part) {
    return !released.contains(part.solve());
  }

  private static boolean wellFormed(Batch batch) {
    Start start = batch.start();
    return batch.round() > 0
        && fits(batch.agents())
        && batch.points().length == batch.agents() * Layout.POINT
        && (start == null || start.states().length == batch.agents() * Layout.STATE);
  }

  private static boolean fits(int agents) {
    return agents > 0 && agents <= Message.MAX_AGENTS;
  }
}
