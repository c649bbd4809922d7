package io.headroom.agent.node;

import org.apache.pekko.actor.UntypedAbstractActor;
import org.jspecify.annotations.Nullable;

/**
 * The actor of one bus. It alone moves the bus's state: its copies, multipliers and penalties. It
 * is a classic actor, which is smaller and quicker to start than a typed one.
 */
final class BusActor extends UntypedAbstractActor {
  private double @Nullable [] state;

  @Override
  public void onReceive(Object task) {
    BusTask.Outcome outcome = ((BusTask) task).run(state);
    state = outcome.state();
    getSender().tell(outcome, getSelf());
  }
}
