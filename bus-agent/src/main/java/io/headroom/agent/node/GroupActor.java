package io.headroom.agent.node;

import java.util.Arrays;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.UntypedAbstractActor;

/**
 * The parent of a few neighbouring buses. Starting and stopping is most of what an agent costs, and
 * Pekko does both faster where a parent has few children.
 */
final class GroupActor extends UntypedAbstractActor {
  /** The most buses in a group. */
  static final int SIZE = 32;

  /** Makes a part or a group stop its children, and then itself. */
  enum Dismissal {
    NOW
  }

  private static final String DISPATCHER = "headroom-dispatchers.bus";
  private static final Props BUS =
      Props.create(BusActor.class, BusActor::new).withDispatcher(DISPATCHER);
  private static final String[] NAMES = new String[SIZE];

  static {
    Arrays.setAll(NAMES, Integer::toString);
  }

  private final int first;
  private final ActorRef[] buses;

  private GroupActor(int first, int count) {
    this.first = first;
    buses = new ActorRef[count];
    for (int i = 0; i < count; i++) {
      buses[i] = getContext().actorOf(BUS, NAMES[i]);
    }
  }

  /** The group of so many buses, from this place in their part on. */
  static Props create(int first, int count) {
    return Props.create(GroupActor.class, () -> new GroupActor(first, count))
        .withDispatcher(DISPATCHER);
  }

  @Override
  public void onReceive(Object message) {
    if (message instanceof PartRound round) {
      for (int i = 0; i < buses.length; i++) {
        buses[i].tell(new BusActor.Task(round, first + i), getSelf());
      }
    } else if (message == Dismissal.NOW) {
      // A parent that stops its children itself keeps a set of the dying, at twice the cost.
      ActorSystem system = getContext().getSystem();
      for (ActorRef bus : buses) {
        system.stop(bus);
      }
      getContext().stop(getSelf());
    }
  }
}
