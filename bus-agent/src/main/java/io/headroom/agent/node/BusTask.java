package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Widths;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One bus's share of a proposal. Nothing in it or in its outcome is changed once it is sent, so a
 * bus may run on any thread.
 *
 * @param position the bus's place in its part
 */
public record BusTask(Proposal proposal, Widths widths, AgentKernel kernel, int position) {
  /** The bus's state after the round, or null with the reason where its step failed. */
  public record Outcome(BusTask task, double @Nullable [] state, String failure) {}

  /** Steps a copy of the state that was handed over, or else of the one that the bus holds. */
  public Outcome run(double @Nullable [] held) {
    try {
      Handover handover = proposal.handover();
      int from = widths.stateAt(position);
      double[] state =
          handover == null
              ? requireNonNull(held, "the agent has lost its state").clone()
              : Arrays.copyOfRange(handover.states(), from, from + widths.stateWidth(position));
      kernel.step(proposal.points(), widths.pointAt(position), state);
      return new Outcome(this, state, "");
    } catch (RuntimeException | Error e) {
      // Errors too: a bus that died without an outcome would leave its round open for ever.
      return new Outcome(this, null, e.getMessage() == null ? e.toString() : e.getMessage());
    }
  }
}
