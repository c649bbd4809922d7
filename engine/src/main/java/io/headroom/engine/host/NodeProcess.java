package io.headroom.engine.host;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.NodeActor;
import io.headroom.config.Endpoint;
import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.engine.host.Joiner.Stay;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Mail;
import io.headroom.result.UnavailableException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.cluster.Cluster;

/**
 * A node's life. An actor system can join only one cluster, so the node starts a new one for each
 * coordinator.
 */
public final class NodeProcess {
  private static final int FIRST_DIAGNOSIS_SECONDS = 4;
  private static final int NEXT_DIAGNOSIS_SECONDS = 15;

  private final Settings settings;
  private final Function<AgentRule, AgentKernel> kernels;
  private final Consumer<String> notices;
  private final Endpoint coordinator;
  private final Transport transport;
  private final CompletableFuture<Boolean> stopping = new CompletableFuture<>();

  /** Checks the settings, and starts nothing. */
  public NodeProcess(
      Settings settings, Function<AgentRule, AgentKernel> kernels, Consumer<String> notices) {
    this.settings = settings;
    this.kernels = kernels;
    this.notices = notices;
    this.coordinator =
        settings
            .node()
            .join()
            .orElseThrow(
                () -> new SettingsException("a node needs --join HOST:PORT (headroom.node.join)"));
    if (coordinator.equals(settings.node().address())) {
      throw new SettingsException("a node needs a port other than the coordinator's");
    }
    this.transport = new Transport(settings.node().address(), settings.network());
    transport.requireSafe(coordinator.host());
  }

  /**
   * Serves one coordinator after another, until it is stopped.
   *
   * @throws UnavailableException where it cannot listen, or a coordinator refuses it
   */
  public void serve() {
    while (!stopping.isDone()) {
      ActorSystem system = transport.start("node");
      try {
        notices.accept(stay(system));
      } catch (CompletionException e) {
        throw e.getCause() instanceof UnavailableException refusal ? refusal : e;
      } finally {
        Transport.stop(system);
      }
    }
  }

  /** Makes {@link #serve} take its leave and return. Any thread may call it. */
  public void stop() {
    stopping.complete(true);
  }

  private String stay(ActorSystem system) {
    String address = Admission.hostPort(Cluster.get(system).selfAddress());
    String name = settings.node().name().orElse(address);
    Stay stay =
        new Stay(
            name,
            Transport.address(coordinator),
            Heartbeat.TIMEOUTS_BEFORE_DOWN * Heartbeat.ticksIn(settings.rounds().nodeTimeout()),
            new CompletableFuture<>(),
            new CompletableFuture<>());
    DroppedMessages.report(system, notices);
    ActorRef<Mail> joiner =
        Adapter.spawn(system, Joiner.create(stay, NodeActor.create(name, kernels)), "node");
    system.registerOnTermination(() -> stay.ended().complete("the cluster has removed this node"));
    notices.accept("node %s listens on %s and waits for %s".formatted(name, address, coordinator));
    awaitWelcome(stay);
    CompletableFuture.anyOf(stay.ended(), stopping).join();
    joiner.tell(new Joiner.Leave());
    return stay.ended().join();
  }

  private void awaitWelcome(Stay stay) {
    CompletableFuture<Object> over =
        CompletableFuture.anyOf(stay.welcomed(), stay.ended(), stopping);
    String last = "";
    int repeats = 0;
    while (!over.isDone()) {
      int seconds = repeats == 0 ? FIRST_DIAGNOSIS_SECONDS : NEXT_DIAGNOSIS_SECONDS;
      over.copy().completeOnTimeout(false, seconds, TimeUnit.SECONDS).join();
      String why = over.isDone() ? "" : transport.diagnose(coordinator);
      repeats = why.equals(last) ? repeats + 1 : 0;
      last = why;
      // Only a cause that lasts is told: a coordinator that is just starting also looks faulty.
      if (repeats == 1 && !over.isDone()) {
        notices.accept("still waiting for " + coordinator + ": " + why);
      }
    }
    if (stay.welcomed().isDone()) {
      notices.accept("joined the coordinator at " + coordinator);
    }
  }
}
