package io.headroom.engine.host;

import io.headroom.protocol.Envelope;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Dropped;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Tells of proposals and replies that Pekko drops, which it otherwise does in silence. */
final class DroppedMessages {
  private DroppedMessages() {}

  static void report(ActorSystem system, Consumer<String> notices) {
    ActorRef<Dropped> listener =
        Adapter.spawn(
            system,
            Behaviors.receiveMessage(
                dropped -> {
                  if (dropped.message() instanceof Envelope envelope
                      && (envelope.message() instanceof Proposal
                          || envelope.message() instanceof Reply)) {
                    notices.accept("Pekko dropped a message: " + dropped.reason());
                  }
                  return Behaviors.same();
                }),
            "drops");
    system.getEventStream().subscribe(Adapter.toClassic(listener), Dropped.class);
  }
}
