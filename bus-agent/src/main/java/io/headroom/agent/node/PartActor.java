package io.headroom.agent.node;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.UntypedAbstractActor;

/** The head of one part's bus actors. Parts spawn, step and stop their buses side by side. */
final class PartActor extends UntypedAbstractActor {
  /** A proposal to work on, and where its answer goes. */
  record Order(Proposal proposal, Consumer<PartAnswer> whenDone) {}

  private final PartMachine machine;
  private final List<ActorRef> groups = new ArrayList<>();

  private PartActor(int agents, Function<AgentRule, AgentKernel> kernels) {
    machine = new PartMachine(kernels);
    for (int first = 0; first < agents; first += GroupActor.SIZE) {
      Props group = GroupActor.create(first, Math.min(GroupActor.SIZE, agents - first));
      groups.add(getContext().actorOf(group, Integer.toString(first)));
    }
  }

  static Props create(int agents, Function<AgentRule, AgentKernel> kernels) {
    return Props.create(PartActor.class, () -> new PartActor(agents, kernels))
        .withDispatcher(NodeActor.DISPATCHER_PATH);
  }

  @Override
  public void onReceive(Object message) {
    if (message instanceof Order order) {
      tellGroups(machine.begin(order.proposal, order.whenDone));
    } else if (message == GroupActor.Dismissal.NOW) {
      tellGroups(message);
      getContext().stop(getSelf());
    }
  }

  private void tellGroups(Object message) {
    for (ActorRef group : groups) {
      group.tell(message, getSelf());
    }
  }
}
