package io.headroom.agent.node;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.UntypedAbstractActor;

/** The parent of one part's bus actors. Parts spawn, step and stop their buses side by side. */
final class PartActor extends UntypedAbstractActor {
  /** A proposal to work on, and where its answer goes. */
  record Order(Proposal proposal, Consumer<PartAnswer> whenDone) {}

  // One recipe and ready names for all buses: spawning is most of what an agent costs.
  private static final Props BUS =
      Props.create(BusActor.class, BusActor::new).withDispatcher("headroom-dispatchers.bus");
  private static final String[] NAMES = new String[Message.MAX_AGENTS];

  static {
    Arrays.setAll(NAMES, Integer::toString);
  }

  private final PartMachine machine;
  private final ActorRef[] buses;

  private PartActor(int agents, Function<AgentRule, AgentKernel> kernels) {
    machine = new PartMachine(kernels);
    buses = new ActorRef[agents];
    Arrays.setAll(buses, position -> getContext().actorOf(BUS, NAMES[position]));
  }

  static Props create(int agents, Function<AgentRule, AgentKernel> kernels) {
    return Props.create(PartActor.class, () -> new PartActor(agents, kernels))
        .withDispatcher(NodeActor.DISPATCHER_PATH);
  }

  @Override
  public void onReceive(Object message) {
    if (message instanceof BusTask.Outcome outcome) {
      machine.collect(outcome);
    } else if (message instanceof Order order) {
      machine.begin(
          order.proposal(), task -> buses[task.position()].tell(task, getSelf()), order.whenDone());
    }
  }
}
