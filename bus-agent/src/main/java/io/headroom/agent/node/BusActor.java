package io.headroom.agent.node;

import org.apache.pekko.actor.UntypedAbstractActor;
import org.jspecify.annotations.Nullable;

/**
 * The actor of one bus. It alone moves the bus's state: its copies, multipliers and penalties. It
 * is a classic actor, which is smaller and quicker to start than a typed one.
 */
final class BusActor extends UntypedAbstractActor {
  /** A round to step in, and the bus's place in its part. */
  record Task(PartRound round, int position) {}

  private double @Nullable [] state;

  @Override
  public void onReceive(Object message) {
    Task task = (Task) message;
    state = task.round.step(task.position, state);
  }
}
