package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.PartActor.Order;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Proposal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Takes a node's proposals and fans them out to its bus actors. It stops when told goodbye. */
public final class NodeActor implements NodeMachine.Parts {
  static final String DISPATCHER_PATH = "headroom-dispatchers.node";

  /** Where a node and its parts run. */
  public static final Props DISPATCHER = DispatcherSelector.fromConfig(DISPATCHER_PATH);

  private record Finished(PartAnswer outcome, ActorRef<Mail> coordinator) implements Mail {}

  private final ActorContext<Mail> context;
  private final String name;
  private final Function<AgentRule, AgentKernel> kernels;
  private final Map<PartId, ActorRef<Object>> parts = new HashMap<>();
  private final NodeMachine machine = new NodeMachine(this);
  private ActorRef<Mail> sender;

  private NodeActor(
      ActorContext<Mail> context, String name, Function<AgentRule, AgentKernel> kernels) {
    this.context = context;
    this.name = name;
    this.kernels = kernels;
    this.sender = context.getSelf();
  }

  /** A node that signs with this name, and whose agents use these kernels. */
  public static Behavior<Mail> create(String name, Function<AgentRule, AgentKernel> kernels) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new NodeActor(context, name, kernels)::onMail));
  }

  private Behavior<Mail> onMail(Mail mail) {
    if (mail instanceof Finished finished) {
      machine.onFinished(finished.outcome());
      answer(finished.coordinator(), finished.outcome());
    } else if (mail instanceof Envelope envelope) {
      if (envelope.message() instanceof Goodbye) {
        List.copyOf(parts.keySet()).forEach(this::stop);
        context.getChildren().forEach(context::watch);
        return leaving();
      }
      sender = envelope.replyTo();
      machine.onMessage(envelope.message()).ifPresent(answer -> answer(sender, answer));
    }
    return Behaviors.same();
  }

  /** Stopping at once would overtake the parts' dismissals. */
  private Behavior<Mail> leaving() {
    return context.getChildren().isEmpty()
        ? Behaviors.stopped()
        : Behaviors.receive(Mail.class).onSignal(Terminated.class, gone -> leaving()).build();
  }

  private void answer(ActorRef<Mail> coordinator, PartAnswer answer) {
    coordinator.tell(new Envelope(name, context.getSelf(), answer));
  }

  @Override
  public void spawn(PartId part, int agents) {
    parts.put(part, Adapter.toTyped(Adapter.actorOf(context, PartActor.create(agents, kernels))));
  }

  @Override
  public void step(Proposal proposal) {
    ActorRef<Mail> self = context.getSelf();
    ActorRef<Mail> coordinator = sender;
    Order order = new Order(proposal, done -> self.tell(new Finished(done, coordinator)));
    requireNonNull(parts.get(proposal.part())).tell(order);
  }

  @Override
  public void stop(PartId part) {
    requireNonNull(parts.remove(part)).tell(GroupActor.Dismissal.NOW);
  }
}
