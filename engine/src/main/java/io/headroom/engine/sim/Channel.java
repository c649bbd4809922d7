package io.headroom.engine.sim;

import io.headroom.config.SimulationSettings;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.protocol.Message;
import io.headroom.protocol.Wire;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One direction of one link. What crosses it goes through the real wire format. */
final class Channel {
  private static final int LATENCIES_HELD_BACK = 10;

  private final SimulationSettings faults;
  private final SimulatedClock timeline;
  private final SplittableRandom random;
  private final Consumer<Message> receiver;
  private long freeAt;

  Channel(
      SimulationSettings faults,
      SimulatedClock timeline,
      SplittableRandom random,
      Consumer<Message> receiver) {
    this.faults = faults;
    this.timeline = timeline;
    this.random = random;
    this.receiver = receiver;
  }

  /** Sends a message now, which takes {@code extra} nanoseconds longer than the link would. */
  void send(Message message, long extra) {
    byte[] bytes = Wire.encode(message);
    double kbps = faults.bandwidthKbps().orElse(Double.POSITIVE_INFINITY);
    double sentAt = Math.max(freeAt, timeline.now()) + Byte.SIZE * 1e6 * bytes.length / kbps;
    freeAt = (long) Math.min(sentAt, (double) Policy.NEVER);
    if (!happens(faults.loss())) {
      deliver(bytes, extra);
      if (happens(faults.duplication())) {
        deliver(bytes, extra);
      }
    }
  }

  private void deliver(byte[] bytes, long extra) {
    double latencies = 1 + faults.jitter() * (2 * random.nextDouble() - 1);
    if (happens(faults.reordering())) {
      latencies += LATENCIES_HELD_BACK * random.nextDouble();
    }
    long arrival = freeAt + extra + (long) (latencies * faults.latency().toNanos());
    timeline.at(arrival, () -> receiver.accept(decode(bytes)));
  }

  private boolean happens(double chance) {
    return random.nextDouble() < chance;
  }

  private static Message decode(byte[] bytes) {
    try {
      return Wire.decode(ByteBuffer.wrap(bytes));
    } catch (NotSerializableException e) {
      throw new UncheckedIOException(e);
    }
  }
}
