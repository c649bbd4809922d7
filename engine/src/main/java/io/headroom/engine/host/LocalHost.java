package io.headroom.engine.host;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.NodeActor;
import io.headroom.config.RoundSettings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.ActorRunner;
import io.headroom.coordinator.rounds.EvenPlacement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.rounds.Session;
import io.headroom.grid.Study;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.result.Deployment;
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
 * @param system gives the actor system, and is not asked until agents are needed
 * @param shutdown what closing does
 */
public record LocalHost(
    Supplier<ActorSystem<?>> system,
    Runnable shutdown,
    RoundSettings rounds,
    BiFunction<AgentRule, SolverSettings, AgentKernel> kernels,
    Consumer<String> notices)
    implements Host {
  private static final String NODE = "local";

  @Override
  public Policy policy(SolverSettings settings) {
    return Policy.local(rounds, settings.timeLimit());
  }

  @Override
  public Agents open(SolverSettings settings, Optional<Study> study) {
    return new LocalAgents(settings);
  }

  @Override
  public void close() {
    shutdown.run();
  }

  private final class LocalAgents implements Agents {
    private final long id = ThreadLocalRandom.current().nextLong();
    private final Session session = new Session(id, new EvenPlacement(List.of(NODE)));
    private final SolverSettings settings;
    private @Nullable ActorRef<Mail> node;
    private @Nullable ActorRunner runner;

    LocalAgents(SolverSettings settings) {
      this.settings = settings;
    }

    @Override
    public <R> R run(Iteration<R> iteration, Policy policy) {
      if (runner == null) {
        ActorSystem<?> actors = system.get();
        node =
            actors.systemActorOf(
                NodeActor.create(NODE, rule -> kernels.apply(rule, settings)),
                "headroom-node-".concat(Long.toHexString(id)),
                NodeActor.DISPATCHER);
        Map<String, ActorRef<Mail>> nodes = Map.of(NODE, node);
        runner = new ActorRunner(actors, session, () -> nodes, notices);
      }
      return runner.run(iteration, policy);
    }

    @Override
    public Optional<Deployment> deployment() {
      return session.deployment();
    }

    @Override
    public void close() {
      if (node != null) {
        node.tell(new Envelope(Envelope.COORDINATOR, node, new Goodbye()));
      }
    }
  }
}
