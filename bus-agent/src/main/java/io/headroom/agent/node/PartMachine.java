package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Widths;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Splits a part's proposals into a task for each bus, and joins their outcomes into answers. The
 * outcomes may come in any order, and those of two rounds may mix.
 */
public final class PartMachine {
  /** An answer in the making. */
  private static final class Open {
    final double[] states;
    final Consumer<PartAnswer> whenDone;
    int waiting;
    @Nullable Failed failed;

    Open(Widths widths, Consumer<PartAnswer> whenDone) {
      this.states = new double[widths.states()];
      this.whenDone = whenDone;
      this.waiting = widths.agents();
    }
  }

  private final Function<AgentRule, AgentKernel> kernels;
  private final IdentityHashMap<Proposal, Open> open = new IdentityHashMap<>(2);
  private @Nullable Widths widths;
  private @Nullable AgentKernel kernel;

  /** A part whose first proposal will hand its agents over. */
  public PartMachine(Function<AgentRule, AgentKernel> kernels) {
    this.kernels = kernels;
  }

  /** Gives out the tasks. The answer goes to {@code whenDone} with their last outcome. */
  public void begin(Proposal proposal, Consumer<BusTask> buses, Consumer<PartAnswer> whenDone) {
    Handover handover = proposal.handover();
    if (handover != null) {
      widths = handover.widths();
      kernel = kernel(handover.rule());
    }
    Widths own = requireNonNull(widths);
    AgentKernel step = requireNonNull(kernel);
    open.put(proposal, new Open(own, whenDone));
    for (int position = 0; position < own.agents(); position++) {
      buses.accept(new BusTask(proposal, own, step, position));
    }
  }

  /** Takes one bus's outcome. Of several that failed, the first in the part is named. */
  public void collect(BusTask.Outcome outcome) {
    BusTask task = outcome.task();
    Proposal proposal = task.proposal();
    Open answer = requireNonNull(open.get(proposal));
    double[] state = outcome.state();
    if (state != null) {
      int at = task.widths().stateAt(task.position());
      System.arraycopy(state, 0, answer.states, at, state.length);
    } else if (answer.failed == null || task.position() < answer.failed.agent()) {
      answer.failed =
          new Failed(proposal.part(), proposal.round(), task.position(), outcome.failure());
    }
    if (--answer.waiting == 0) {
      open.remove(proposal);
      answer.whenDone.accept(
          answer.failed == null
              ? new Reply(proposal.part(), proposal.round(), answer.states)
              : answer.failed);
    }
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
