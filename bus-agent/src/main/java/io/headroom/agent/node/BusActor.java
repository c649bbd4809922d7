package io.headroom.agent.node;

import io.headroom.agent.BusAgent;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.jspecify.annotations.Nullable;

/** The actor of one bus. It alone holds the bus's agent: its copy, multipliers and penalty. */
final class BusActor extends ExtensibleBehavior<Work> {
  private final int position;
  private @Nullable BusAgent agent;

  BusActor(int position) {
    this.position = position;
  }

  @Override
  public Behavior<Work> receive(TypedActorContext<Work> context, Work work) {
    agent = work.step(position, agent);
    return this;
  }

  @Override
  public Behavior<Work> receiveSignal(TypedActorContext<Work> context, Signal signal) {
    return this;
  }
}
