package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.BusAgent;
import io.headroom.agent.Refinement;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Layout;
import io.headroom.protocol.Message.Answer;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Message.Start;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One batch on its way through a part's agents. Each writes its own slice of the reply and counts
 * down, and the last hands the reply over. That saves a message back from every bus.
 */
public final class Work {
  private final Batch batch;
  private final Function<AgentRule, Refinement> refinements;
  private final Consumer<Answer> whenDone;
  private final double[] states;
  private final AtomicInteger waiting;
  private volatile @Nullable Refinement refinement;
  private volatile @Nullable Failed failure;

  /** Work whose outcome goes to {@code whenDone}, on the thread of the last agent. */
  public Work(Batch batch, Function<AgentRule, Refinement> refinements, Consumer<Answer> whenDone) {
    this.batch = batch;
    this.refinements = refinements;
    this.whenDone = whenDone;
    this.states = new double[batch.agents() * Layout.STATE];
    this.waiting = new AtomicInteger(batch.agents());
  }

  /**
   * Does one bus's share.
   *
   * @param held the bus's agent after the round before, if it has one
   * @return its agent now, or null where the step failed
   */
  public @Nullable BusAgent step(int bus, @Nullable BusAgent held) {
    BusAgent agent = failure == null ? attempt(bus, held) : null;
    if (waiting.decrementAndGet() == 0) {
      Failed failed = failure;
      whenDone.accept(failed == null ? new Reply(batch.part(), batch.round(), states) : failed);
    }
    return agent;
  }

  private @Nullable BusAgent attempt(int bus, @Nullable BusAgent held) {
    try {
      Start start = batch.start();
      BusAgent agent =
          start == null
              ? requireNonNull(held, "the agent has lost its state")
              : new BusAgent(start.rule(), refinement(start), start.states(), bus * Layout.STATE);
      agent.step(batch.points(), bus * Layout.POINT);
      agent.store(states, bus * Layout.STATE);
      return agent;
    } catch (RuntimeException | Error e) {
      // Errors too: an agent that died without counting down would leave its batch open for ever.
      String reason = e.getMessage() == null ? e.toString() : e.getMessage();
      failure = new Failed(batch.part(), batch.round(), bus, reason);
      return null;
    }
  }

  private Refinement refinement(Start start) {
    Refinement known = refinement;
    if (known == null) {
      known = refinements.apply(start.rule());
      refinement = known;
    }
    return known;
  }
}
