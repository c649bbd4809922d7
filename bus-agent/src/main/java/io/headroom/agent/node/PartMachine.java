package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Widths;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps what a part's last handover said of its agents, for the proposals that follow. */
public final class PartMachine {
  private final Function<AgentRule, AgentKernel> kernels;
  private @Nullable Widths widths;
  private @Nullable AgentKernel kernel;

  /** A part whose first proposal will hand its agents over. */
  public PartMachine(Function<AgentRule, AgentKernel> kernels) {
    this.kernels = kernels;
  }

  /** Opens a round. Its answer goes to {@code whenDone}, on the thread of the last bus to step. */
  public PartRound begin(Proposal proposal, Consumer<PartAnswer> whenDone) {
    Handover handover = proposal.handover();
    if (handover != null) {
      widths = handover.widths();
      kernel = kernel(handover.rule());
    }
    return new PartRound(proposal, requireNonNull(widths), requireNonNull(kernel), whenDone);
  }

  /** A kernel that cannot be had, as where its library is missing, fails in its agents' steps. */
  private AgentKernel kernel(AgentRule rule) {
    try {
      return kernels.apply(rule);
    } catch (RuntimeException | Error e) {
      return (points, at, state) -> {
        throw e;
      };
    }
  }
}
