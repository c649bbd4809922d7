package io.headroom.protocol;

import org.apache.pekko.actor.typed.ActorRef;

/**
 * A message with its sender. It is the only class of Headroom's that crosses the network.
 *
 * @param from the node's name, or {@link #COORDINATOR}
 * @param replyTo where answers go
 */
public record Envelope(String from, ActorRef<Mail> replyTo, Message message) implements Mail {
  /** The name that a coordinator signs with. */
  public static final String COORDINATOR = "coordinator";
}
