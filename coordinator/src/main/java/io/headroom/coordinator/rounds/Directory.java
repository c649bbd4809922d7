package io.headroom.coordinator.rounds;

import io.headroom.protocol.Mail;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;

/** Knows the nodes. Any thread may use it. */
public interface Directory {
  /** The nodes that are at hand now, by name. */
  Map<String, ActorRef<Mail>> nodes();

  /** Passes on each node's greetings to a coordinator, and a goodbye when a node is gone. */
  default void subscribe(ActorRef<Mail> coordinator) {}

  /** Ends a subscription. */
  default void unsubscribe(ActorRef<Mail> coordinator) {}
}
