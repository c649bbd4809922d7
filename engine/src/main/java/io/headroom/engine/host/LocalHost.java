package io.headroom.engine.host;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.NodeActor;
import io.headroom.config.RoundSettings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.rounds.ActorRunner;
import io.headroom.coordinator.rounds.Directory;
import io.headroom.coordinator.rounds.EvenPlacement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.rounds.Session;
import io.headroom.grid.Study;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Goodbye;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/**
 * Agents in the coordinator's own JVM: the same protocol, with one node.
 *
 * <p>Stopping agents costs as much as starting them, and would hold up the report. So the last
 * solve's, if they are few, stay idle until the next solve begins or this is closed.
 */
public final class LocalHost implements Host {
  private static final String NODE = "local";

  private final Supplier<ActorSystem<?>> system;
  private final Runnable shutdown;
  private final RoundSettings rounds;
  private final BiFunction<AgentRule, SolverSettings, AgentKernel> kernels;
  private final Consumer<String> notices;
  private @Nullable OneNode idle;
  private boolean closed;

  /**
   * A host with no agents yet.
   *
   * @param system gives the actor system, and is not asked until agents are needed
   * @param shutdown what closing does
   */
  public LocalHost(
      Supplier<ActorSystem<?>> system,
      Runnable shutdown,
      RoundSettings rounds,
      BiFunction<AgentRule, SolverSettings, AgentKernel> kernels,
      Consumer<String> notices) {
    this.system = system;
    this.shutdown = shutdown;
    this.rounds = rounds;
    this.kernels = kernels;
    this.notices = notices;
  }

  @Override
  public Agents open(SolverSettings settings, Optional<Study> study, Agents.Purpose purpose) {
    stopIdle();
    long id = ThreadLocalRandom.current().nextLong();
    Session session = new Session(id, new EvenPlacement(List.of(NODE)));
    OneNode node = new OneNode(settings);
    return new Agents(
        new ActorRunner(system, session, node, notices),
        Policy.local(rounds, settings.timeLimit()),
        purpose,
        node::stop,
        () -> retire(node));
  }

  @Override
  public synchronized void close() {
    closed = true;
    stopIdle();
    shutdown.run();
  }

  private synchronized void retire(OneNode node) {
    stopIdle();
    idle = node;
    if (closed) {
      stopIdle();
    }
  }

  private synchronized void stopIdle() {
    if (idle != null) {
      idle.stop();
      idle = null;
    }
  }

  /** It starts when it is first asked for, so a solve without rounds waits for no actor system. */
  private final class OneNode implements Directory {
    private final SolverSettings settings;
    private @Nullable ActorRef<Mail> node;

    OneNode(SolverSettings settings) {
      this.settings = settings;
    }

    @Override
    public synchronized Map<String, ActorRef<Mail>> nodes() {
      if (node == null) {
        node =
            system
                .get()
                .systemActorOf(
                    NodeActor.create(NODE, rule -> kernels.apply(rule, settings)),
                    "headroom-node-"
                        .concat(Long.toHexString(ThreadLocalRandom.current().nextLong())),
                    NodeActor.DISPATCHER);
      }
      return Map.of(NODE, node);
    }

    synchronized void stop() {
      if (node != null) {
        node.tell(new Envelope(Envelope.COORDINATOR, node, new Goodbye()));
        node = null;
      }
    }
  }
}
