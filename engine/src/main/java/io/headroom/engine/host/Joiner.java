package io.headroom.engine.host;

import io.headroom.agent.node.NodeActor;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Foreign;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.Refused;
import io.headroom.protocol.Message.Welcome;
import io.headroom.protocol.Wire;
import io.headroom.result.UnavailableException;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorSelection;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.jspecify.annotations.Nullable;

/**
 * A node's front. It greets the coordinator's {@link Admission}, joins the cluster once it is
 * welcome, and passes proposals to the node actor, until that coordinator is gone.
 */
final class Joiner {
  /** Says goodbye, so that the coordinator need not wait for a timeout. */
  record Leave() implements Mail {}

  /**
   * One stay with one coordinator.
   *
   * @param patienceTicks how long a coordinator that has answered may then be silent
   * @param welcomed completes when the coordinator first answers
   * @param ended completes with the reason, or fails where the node is refused
   */
  record Stay(
      String name,
      Address coordinator,
      long patienceTicks,
      CompletableFuture<Boolean> welcomed,
      CompletableFuture<String> ended) {}

  private final ActorContext<Mail> context;
  private final Stay stay;
  private final ActorRef<Mail> node;
  private final ActorSelection admission;
  private @Nullable Welcome first;
  private long silentTicks;

  private Joiner(ActorContext<Mail> context, Stay stay, Behavior<Mail> agents) {
    this.context = context;
    this.stay = stay;
    this.node = context.spawn(agents, "agents", NodeActor.DISPATCHER);
    // A selection, unlike a reference, passes the quarantine that a former coordinator leaves.
    this.admission =
        Adapter.toClassic(context).actorSelection(stay.coordinator() + "/user/" + Admission.NAME);
  }

  static Behavior<Mail> create(Stay stay, Behavior<Mail> agents) {
    return Heartbeat.around(context -> new Joiner(context, stay, agents)::onMail);
  }

  private Behavior<Mail> onMail(Mail mail) {
    if (mail instanceof Envelope envelope) {
      return onEnvelope(envelope);
    }
    if (mail instanceof Leave) {
      tell(new Goodbye());
      return end("the node was stopped");
    }
    if (first != null && ++silentTicks > stay.patienceTicks()) {
      return end("the coordinator has gone silent");
    }
    tell(new Hello());
    return Behaviors.same();
  }

  private Behavior<Mail> onEnvelope(Envelope envelope) {
    Message message = envelope.message();
    silentTicks = 0;
    if (message instanceof Welcome welcome) {
      return onWelcome(welcome);
    } else if (message instanceof Goodbye) {
      return end("the coordinator has finished");
    } else if (message instanceof Refused refused) {
      return refusal(refused.reason());
    } else if (message instanceof Foreign foreign) {
      return refusal(
          "it speaks protocol version %d, and the coordinator version %d; run one release on both"
              .formatted(Wire.VERSION, foreign.version()));
    }
    node.tell(envelope);
    return Behaviors.same();
  }

  private Behavior<Mail> onWelcome(Welcome welcome) {
    if (first == null) {
      first = welcome;
      Cluster.get(context.getSystem()).join(stay.coordinator());
      stay.welcomed().complete(true);
    }
    return first.equals(welcome) ? Behaviors.same() : end("the coordinator was restarted");
  }

  private Behavior<Mail> refusal(String reason) {
    stay.ended()
        .completeExceptionally(
            new UnavailableException("node " + stay.name() + " is refused: " + reason));
    return Behaviors.stopped();
  }

  private Behavior<Mail> end(String reason) {
    stay.ended().complete(reason);
    return Behaviors.stopped();
  }

  private void tell(Message message) {
    admission.tell(
        new Envelope(stay.name(), context.getSelf(), message),
        Adapter.toClassic(context.getSelf()));
  }
}
