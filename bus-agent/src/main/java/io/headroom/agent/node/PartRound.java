package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Widths;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One proposal on its way through a part's buses. Each bus fills in its own stretch of the answer,
 * and the last one sends it. They may do so on any threads and in any order.
 */
public final class PartRound {
  private final Proposal proposal;
  private final Widths widths;
  private final AgentKernel kernel;
  private final Consumer<PartAnswer> whenDone;
  private final double[] states;
  private final AtomicInteger waiting;
  private volatile @Nullable Failed failed;

  PartRound(Proposal proposal, Widths widths, AgentKernel kernel, Consumer<PartAnswer> whenDone) {
    this.proposal = proposal;
    this.widths = widths;
    this.kernel = kernel;
    this.whenDone = whenDone;
    states = new double[widths.states()];
    waiting = new AtomicInteger(widths.agents());
  }

  /**
   * Steps the state that was handed over, or else the one that the bus holds. Each bus must call it
   * once.
   *
   * @param position the bus's place in its part
   * @return the bus's state from now on; null where its step failed
   */
  public double @Nullable [] step(int position, double @Nullable [] held) {
    double[] state = null;
    try {
      state = stepped(position, held);
    } catch (RuntimeException | Error e) {
      // Errors too: a bus that died without a word would leave its round open for ever.
      fail(position, e.getMessage() == null ? e.toString() : e.getMessage());
    }
    if (waiting.decrementAndGet() == 0) {
      Failed first = failed;
      whenDone.accept(first == null ? new Reply(proposal.part(), proposal.round(), states) : first);
    }
    return state;
  }

  private double[] stepped(int position, double @Nullable [] held) {
    Handover handover = proposal.handover();
    int from = widths.stateAt(position);
    double[] state =
        handover == null
            ? requireNonNull(held, "the agent has lost its state")
            : Arrays.copyOfRange(handover.states(), from, from + widths.stateWidth(position));
    kernel.step(proposal.points(), widths.pointAt(position), state);
    System.arraycopy(state, 0, states, from, state.length);
    return state;
  }

  /** Of several that fail, the first in the part is named. */
  private synchronized void fail(int position, String reason) {
    Failed first = failed;
    if (first == null || position < first.agent()) {
      failed = new Failed(proposal.part(), proposal.round(), position, reason);
    }
  }
}
