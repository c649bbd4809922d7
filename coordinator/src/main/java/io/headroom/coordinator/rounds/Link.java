package io.headroom.coordinator.rounds;

import io.headroom.protocol.Message;

/** The world around a {@link RoundMachine}: a network and a clock, real or simulated. */
public interface Link {
  /** Sends a message, which may never arrive. */
  void send(String node, Message message);

  /** Nanoseconds since some moment in the past; never negative. */
  long now();

  /** Tells the user of a failure or a recovery. */
  void notice(String text);

  /** Follows each round's computation, so that a simulated clock can charge for it. */
  default void computed() {}
}
