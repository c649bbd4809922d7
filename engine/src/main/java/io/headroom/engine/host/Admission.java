package io.headroom.engine.host;

import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Foreign;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.Refused;
import io.headroom.protocol.Message.Welcome;
import io.headroom.protocol.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;

/**
 * The coordinator's door. It checks each node's version and name, offers it to solves while it
 * greets, and downs it when it has long been silent. Time is counted in ticks, so that a pause of
 * this process downs nobody.
 *
 * <p>It does not wait for membership. Pekko lets a restarted node in only once all members agree
 * that the former one is gone, and they never do while a link between two of them is cut.
 */
final class Admission {
  /** The same in every release, so that a node of another version is told why it is refused. */
  static final String NAME = "desk";

  /** Says goodbye to every node, so that they get ready for the next coordinator at once. */
  record Close(CompletableFuture<Boolean> done) implements Mail {}

  private static final class Caller {
    final String name;
    final ActorRef<Mail> ref;
    int greetings;
    long silentTicks;
    boolean accepted;

    Caller(String name, ActorRef<Mail> ref) {
      this.name = name;
      this.ref = ref;
    }
  }

  private final ActorContext<Mail> context;
  private final Cluster cluster;
  private final AdmittedNodes admitted;
  private final long timeoutTicks;
  private final Consumer<String> notices;
  private final long incarnation = ThreadLocalRandom.current().nextLong();
  private final Map<Address, Caller> callers = new HashMap<>();

  private Admission(
      ActorContext<Mail> context,
      AdmittedNodes admitted,
      Duration timeout,
      Consumer<String> notices) {
    this.context = context;
    this.cluster = Cluster.get(context.getSystem());
    this.admitted = admitted;
    this.timeoutTicks = Heartbeat.ticksIn(timeout);
    this.notices = notices;
    cluster.join(cluster.selfAddress());
  }

  static Behavior<Mail> create(AdmittedNodes admitted, Duration timeout, Consumer<String> notices) {
    return Heartbeat.around(context -> new Admission(context, admitted, timeout, notices)::onMail);
  }

  private Behavior<Mail> onMail(Mail mail) {
    if (mail instanceof Envelope envelope) {
      onEnvelope(envelope, envelope.replyTo().path().address());
    } else if (mail == Heartbeat.TICK) {
      onTick();
    } else if (mail instanceof Close close) {
      callers.values().forEach(caller -> tell(caller.ref, new Goodbye()));
      close.done().complete(true);
      return Behaviors.stopped();
    }
    return Behaviors.same();
  }

  private void onEnvelope(Envelope envelope, Address address) {
    if (!address.hasGlobalScope()) {
      return;
    }
    if (envelope.message() instanceof Hello) {
      onHello(envelope, address);
    } else if (envelope.message() instanceof Foreign foreign) {
      refuse(
          envelope,
          "it speaks protocol version %d, and the coordinator version %d"
              .formatted(foreign.version(), Wire.VERSION));
    } else if (envelope.message() instanceof Goodbye) {
      dismiss(address);
    }
  }

  private void onHello(Envelope hello, Address address) {
    Caller caller = callers.get(address);
    if (caller == null || !caller.ref.equals(hello.replyTo())) {
      // The cluster itself downs the former process at this address, when the new one joins.
      forget(address);
      caller = new Caller(hello.from(), hello.replyTo());
      callers.put(address, caller);
    }
    caller.silentTicks = 0;
    caller.greetings++;
    if (caller.accepted || accept(caller, hello)) {
      tell(caller.ref, new Welcome(incarnation));
      if (admitted.greeted(hello)) {
        notices.accept("node " + caller.name + " has joined from " + hostPort(address));
      }
    }
  }

  /** A namesake may be this node's dead predecessor, so it is given the timeout to fall silent. */
  private boolean accept(Caller caller, Envelope hello) {
    Optional<Caller> namesake =
        callers.values().stream()
            .filter(other -> other.accepted && other.name.equals(caller.name))
            .findAny();
    if (namesake.isPresent() && namesake.get().silentTicks < timeoutTicks) {
      if (caller.greetings > 2 * timeoutTicks) {
        refuse(
            hello,
            "the node at " + hostPort(namesake.get().ref.path().address()) + " has that name");
      }
      return false;
    }
    namesake.ifPresent(other -> dismiss(other.ref.path().address()));
    caller.accepted = true;
    return true;
  }

  private void onTick() {
    for (Map.Entry<Address, Caller> entry : List.copyOf(callers.entrySet())) {
      Caller caller = entry.getValue();
      caller.silentTicks++;
      if (caller.silentTicks > Heartbeat.TIMEOUTS_BEFORE_DOWN * timeoutTicks) {
        dismiss(entry.getKey());
      } else if (caller.silentTicks > timeoutTicks && caller.accepted) {
        admitted.withdraw(caller.name, caller.ref, false);
      }
    }
  }

  private void dismiss(Address address) {
    forget(address);
    if (!address.equals(cluster.selfAddress())) {
      cluster.down(address);
    }
  }

  private void forget(Address address) {
    Caller caller = callers.remove(address);
    if (caller != null && caller.accepted) {
      admitted.withdraw(caller.name, caller.ref, true);
    }
  }

  private void refuse(Envelope envelope, String reason) {
    notices.accept("node " + envelope.from() + " is refused: " + reason);
    tell(envelope.replyTo(), new Refused(reason));
  }

  private void tell(ActorRef<Mail> node, Message message) {
    node.tell(new Envelope(Envelope.COORDINATOR, context.getSelf(), message));
  }

  static String hostPort(Address address) {
    return address.getHost().orElse("") + ":" + address.getPort().orElse(0);
  }
}
