package io.headroom.engine.host;

import io.headroom.config.ClusterSettings;
import io.headroom.config.Endpoint;
import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.ActorRunner;
import io.headroom.coordinator.rounds.EvenPlacement;
import io.headroom.coordinator.rounds.Placement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.rounds.Session;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.SiteMap;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Release;
import io.headroom.result.Deployment;
import io.headroom.result.UnavailableException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.Adapter;

/** A coordinator that founds a cluster, and places its agents on the nodes that join it. */
public final class ClusterHost implements Host {
  private final Settings settings;
  private final Consumer<String> notices;
  private final Endpoint address;
  private final Optional<Assignment> assignment;
  private final Register register = new Register();
  private final ActorSystem system;
  private final ActorRef<Mail> desk;

  private ClusterHost(Settings settings, Consumer<String> notices) {
    this.settings = settings;
    this.notices = notices;
    this.address = settings.cluster().listen().orElseThrow();
    this.assignment = Assignment.of(settings.cluster());
    this.system = new Transport(address, settings.network()).start("coordinator");
    Drops.report(system, notices);
    this.desk =
        Adapter.spawn(
            system, Desk.create(register, settings.rounds().nodeTimeout(), notices), Desk.NAME);
  }

  /** Listens at the settings' address. */
  public static Host listen(Settings settings, Consumer<String> notices) {
    return new ClusterHost(settings, notices);
  }

  @Override
  public Policy policy(SolverSettings solver) {
    return Policy.remote(settings.rounds(), solver.timeLimit());
  }

  @Override
  public Agents open(SolverSettings solver, Optional<Study> study) {
    if (study.isPresent()) {
      SiteMap unused = new SiteMap(new Network(study.get()));
      assignment.ifPresent(buses -> buses.check(study.get().feeder()));
    }
    long id = ThreadLocalRandom.current().nextLong();
    Session session = new Session(id, awaitNodes());
    ActorRunner runner = new ActorRunner(Adapter.toTyped(system), session, register, notices);
    return new Agents() {
      @Override
      public <R> R run(Iteration<R> iteration, Policy policy) {
        return runner.run(iteration, policy);
      }

      @Override
      public Optional<Deployment> deployment() {
        return session.deployment();
      }

      @Override
      public void close() {
        Envelope release = new Envelope(Envelope.COORDINATOR, desk, new Release(id));
        register.nodes().values().forEach(node -> node.tell(release));
      }
    };
  }

  @Override
  public void close() {
    CompletableFuture<Boolean> told = new CompletableFuture<>();
    desk.tell(new Desk.Close(told));
    told.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
    Transport.stop(system);
  }

  private Placement awaitNodes() {
    ClusterSettings cluster = settings.cluster();
    if (assignment.isPresent()) {
      List<String> named = assignment.get().nodes();
      await(names -> names.containsAll(named), "the nodes " + String.join(", ", named));
      return assignment.get();
    }
    int count = cluster.nodes().orElse(1);
    Set<String> names = await(all -> all.size() >= count, count == 1 ? "1 node" : count + " nodes");
    return new EvenPlacement(names.stream().limit(count).toList());
  }

  private Set<String> await(Predicate<Set<String>> enough, String wanted) {
    Duration longest = settings.cluster().waitForNodes();
    if (!enough.test(register.nodes().keySet())) {
      notices.accept("waiting at " + address + " for " + wanted);
    }
    try {
      Set<String> names = register.await(enough, longest);
      if (!enough.test(names)) {
        throw new UnavailableException(
            "waited %s for %s, but %s joined. Start each with: headroom node --join %s"
                .formatted(
                    Policy.seconds(Policy.nanos(longest)),
                    wanted,
                    names.isEmpty() ? "none" : "only " + String.join(", ", names),
                    address));
      }
      return names;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the wait for nodes was interrupted");
    }
  }
}
