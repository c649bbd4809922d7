package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.CoordinatorActor.Command;
import io.headroom.coordinator.rounds.CoordinatorActor.Job;
import io.headroom.protocol.Mail;
import io.headroom.result.Deployment;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;

/** Runs a session's iterations, one at a time, each in a coordinator actor of its own. */
public final class ActorRunner {
  private static final Props DISPATCHER =
      DispatcherSelector.fromConfig("headroom-dispatchers.coordinator");

  private final Supplier<ActorSystem<?>> system;
  private final Session session;
  private final Directory directory;
  private final Consumer<String> notices;
  private long runs;

  /** A runner whose agents live on the directory's nodes. */
  public ActorRunner(
      Supplier<ActorSystem<?>> system,
      Session session,
      Directory directory,
      Consumer<String> notices) {
    this.system = system;
    this.session = session;
    this.directory = directory;
    this.notices = notices;
  }

  /**
   * Blocks until the iteration is done, and rethrows what it throws. An interrupt cancels it, but
   * even then this returns only when the actor has let go of the iteration.
   */
  public <R> R run(Iteration<R> iteration, Policy policy) {
    CompletableFuture<R> result = new CompletableFuture<>();
    Job<R> job =
        new Job<>(
            link -> new RoundMachine<>(iteration, session, policy, link),
            directory,
            notices,
            result);
    String name =
        String.join("-", "headroom-solve", Long.toHexString(session.id), Long.toString(runs++));
    ActorRef<Mail> coordinator =
        system.get().systemActorOf(CoordinatorActor.create(job), name, DISPATCHER);
    return await(result, coordinator);
  }

  /** Where the agents ran and what was sent; empty where none ran. */
  public Optional<Deployment> deployment() {
    return session.deployment();
  }

  private <R> R await(CompletableFuture<R> result, ActorRef<Mail> coordinator) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get();
        } catch (InterruptedException e) {
          interrupted = true;
          // From another thread, because a further interrupt could break off the sending itself.
          system.get().executionContext().execute(() -> coordinator.tell(Command.CANCEL));
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
