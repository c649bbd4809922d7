package io.headroom.coordinator.rounds;

import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.result.UnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.Cancellable;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** Drives one {@link RoundMachine} with real messages and real time, and stops at its result. */
final class CoordinatorActor<R> extends ExtensibleBehavior<Mail> implements Link {
  private static final long LONGEST_SLEEP = Duration.ofMinutes(1).toNanos();

  /** What the actor is told from its own JVM. */
  enum Command implements Mail {
    START,
    TICK,
    CANCEL
  }

  /** One iteration to run, and where its result goes. */
  record Job<R>(
      Function<Link, RoundMachine<R>> machine,
      Directory directory,
      Consumer<String> notices,
      CompletableFuture<R> result) {}

  private final ActorContext<Mail> context;
  private final Job<R> job;
  private final Map<String, ActorRef<Mail>> nodes = new HashMap<>();
  private final long born = System.nanoTime();
  private @Nullable RoundMachine<R> machine;
  private @Nullable Cancellable timer;
  private long timerAt = Long.MAX_VALUE;

  private CoordinatorActor(ActorContext<Mail> context, Job<R> job) {
    this.context = context;
    this.job = job;
    context.getSelf().tell(Command.START);
  }

  static <R> Behavior<Mail> create(Job<R> job) {
    return Behaviors.setup(context -> new CoordinatorActor<>(context, job));
  }

  @Override
  public Behavior<Mail> receive(TypedActorContext<Mail> ignored, Mail mail) {
    try {
      RoundMachine<R> rounds = machine == null ? start() : machine;
      if (mail instanceof Envelope envelope) {
        nodes.put(envelope.from(), envelope.replyTo());
        rounds.onMessage(envelope.from(), envelope.message());
      } else if (mail == Command.TICK) {
        timerAt = Long.MAX_VALUE;
        rounds.onTick();
      } else if (mail == Command.CANCEL) {
        throw new CancellationException("the solve was interrupted");
      }
      if (rounds.result().isEmpty()) {
        wakeAt(rounds.wakeAt());
        return this;
      }
      job.result().complete(rounds.result().get());
    } catch (RuntimeException | Error e) {
      // Errors too: the caller, not the actor system, decides what running out of memory means.
      job.result().completeExceptionally(e);
    }
    return Behaviors.stopped();
  }

  @Override
  public Behavior<Mail> receiveSignal(TypedActorContext<Mail> ignored, Signal signal) {
    if (signal instanceof PostStop) {
      cancelTimer();
      job.directory().unsubscribe(context.getSelf());
      if (!job.result().isDone()) {
        job.result()
            .completeExceptionally(
                new UnavailableException(
                    "the actor system stopped: it was closed, or ran out of memory"));
      }
    }
    return this;
  }

  @Override
  public void send(String node, Message message) {
    ActorRef<Mail> to = nodes.get(node);
    if (to != null) {
      to.tell(new Envelope(Envelope.COORDINATOR, context.getSelf(), message));
    }
  }

  @Override
  public long now() {
    return System.nanoTime() - born;
  }

  @Override
  public void notice(String text) {
    job.notices().accept(text);
  }

  private RoundMachine<R> start() {
    job.directory().subscribe(context.getSelf());
    nodes.putAll(job.directory().nodes());
    RoundMachine<R> rounds = job.machine().apply(this);
    machine = rounds;
    rounds.start(nodes.keySet());
    return rounds;
  }

  /** An early tick does no harm, so the timer is only ever brought forward. */
  private void wakeAt(long time) {
    long now = now();
    long at = Math.min(time, now + LONGEST_SLEEP);
    if (at < timerAt) {
      cancelTimer();
      timerAt = at;
      Duration delay = Duration.ofNanos(Math.max(1, at - now));
      timer = context.scheduleOnce(delay, context.getSelf(), Command.TICK);
    }
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel();
    }
  }
}
