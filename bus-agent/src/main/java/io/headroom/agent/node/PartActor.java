package io.headroom.agent.node;

import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The parent of one part's bus actors. Parts spawn, step and stop their buses side by side. */
final class PartActor {
  private static final Props BUS = DispatcherSelector.fromConfig("headroom-dispatchers.bus");

  private PartActor() {}

  static Behavior<Work> create(int agents) {
    return Behaviors.setup(
        context -> {
          List<ActorRef<Work>> buses = new ArrayList<>(agents);
          for (int i = 0; i < agents; i++) {
            buses.add(context.spawnAnonymous(new BusActor(i), BUS));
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
