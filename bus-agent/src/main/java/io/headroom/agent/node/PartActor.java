package io.headroom.agent.node;

import io.headroom.protocol.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The parent of one part's bus actors. Parts spawn, step and stop their buses side by side. */
final class PartActor {
  private static final Props BUS = DispatcherSelector.fromConfig("headroom-dispatchers.bus");
  private static final String[] NAMES = new String[Message.MAX_AGENTS];

  static {
    Arrays.setAll(NAMES, Integer::toString);
  }

  private PartActor() {}

  static Behavior<Work> create(int agents) {
    return Behaviors.setup(
        context -> {
          // One recipe and ready names for all buses: spawning is most of what an agent costs.
          AtomicInteger positions = new AtomicInteger();
          var bus = Adapter.props(() -> new BusActor(positions.getAndIncrement()), BUS);
          List<ActorRef<Work>> buses = new ArrayList<>(agents);
          for (int i = 0; i < agents; i++) {
            buses.add(Adapter.toTyped(Adapter.actorOf(context, bus, NAMES[i])));
          }
          return Behaviors.receiveMessage(work -> onWork(buses, work));
        });
  }

  private static Behavior<Work> onWork(List<ActorRef<Work>> buses, Work work) {
    for (ActorRef<Work> bus : buses) {
      bus.tell(work);
    }
    return Behaviors.same();
  }
}
