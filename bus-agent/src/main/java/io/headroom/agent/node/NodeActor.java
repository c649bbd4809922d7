package io.headroom.agent.node;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.Refinement;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Answer;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.PartId;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Takes a node's batches and fans them out to its bus actors. It stops when told goodbye. */
public final class NodeActor implements NodeMachine.Agents {
  /** Where a node and its parts run. */
  public static final Props DISPATCHER = DispatcherSelector.fromConfig("headroom-dispatchers.node");

  private record Finished(Answer outcome, ActorRef<Mail> coordinator) implements Mail {}

  private final ActorContext<Mail> context;
  private final String name;
  private final Function<AgentRule, Refinement> refinements;
  private final Map<PartId, ActorRef<Work>> parts = new HashMap<>();
  private final NodeMachine machine = new NodeMachine(this);
  private ActorRef<Mail> sender;

  private NodeActor(
      ActorContext<Mail> context, String name, Function<AgentRule, Refinement> refinements) {
    Map<AgentRule, Refinement> made = new ConcurrentHashMap<>();
    this.context = context;
    this.name = name;
    this.refinements = rule -> made.computeIfAbsent(rule, refinements);
    this.sender = context.getSelf();
  }

  /** A node that signs with this name, and whose agents use these refinements. */
  public static Behavior<Mail> create(String name, Function<AgentRule, Refinement> refinements) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new NodeActor(context, name, refinements)::onMail));
  }

  private Behavior<Mail> onMail(Mail mail) {
    if (mail instanceof Finished finished) {
      machine.onFinished(finished.outcome());
      answer(finished.coordinator(), finished.outcome());
    } else if (mail instanceof Envelope envelope) {
      if (envelope.message() instanceof Goodbye) {
        return Behaviors.stopped();
      }
      sender = envelope.replyTo();
      machine.onMessage(envelope.message()).ifPresent(answer -> answer(sender, answer));
    }
    return Behaviors.same();
  }

  private void answer(ActorRef<Mail> coordinator, Answer answer) {
    coordinator.tell(new Envelope(name, context.getSelf(), answer));
  }

  @Override
  public void spawn(PartId part, int agents) {
    parts.put(part, context.spawnAnonymous(PartActor.create(agents), DISPATCHER));
  }

  @Override
  public void step(Batch batch) {
    ActorRef<Mail> self = context.getSelf();
    ActorRef<Mail> coordinator = sender;
    Work work = new Work(batch, refinements, done -> self.tell(new Finished(done, coordinator)));
    requireNonNull(parts.get(batch.part())).tell(work);
  }

  @Override
  public void stop(PartId part) {
    context.stop(requireNonNull(parts.remove(part)));
  }
}
