package io.headroom.engine.host;

import io.headroom.config.ClusterSettings;
import io.headroom.config.Endpoint;
import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.rounds.ActorRunner;
import io.headroom.coordinator.rounds.EvenPlacement;
import io.headroom.coordinator.rounds.Placement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.rounds.Session;
import io.headroom.grid.Study;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message.Release;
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
  private final AdmittedNodes admitted = new AdmittedNodes();
  private final ActorSystem system;
  private final ActorRef<Mail> admission;

  private ClusterHost(Settings settings, Consumer<String> notices) {
    this.settings = settings;
    this.notices = notices;
    this.address = settings.cluster().listen().orElseThrow();
    this.assignment = Assignment.of(settings.cluster());
    this.system = new Transport(address, settings.network()).start("coordinator");
    DroppedMessages.report(system, notices);
    this.admission =
        Adapter.spawn(
            system,
            Admission.create(admitted, settings.rounds().nodeTimeout(), notices),
            Admission.NAME);
  }

  /** Listens at the settings' address. */
  public static Host listen(Settings settings, Consumer<String> notices) {
    return new ClusterHost(settings, notices);
  }

  @Override
  public Agents open(SolverSettings solver, Optional<Study> study, Agents.Purpose purpose) {
    study.ifPresent(known -> assignment.ifPresent(buses -> buses.check(known.feeder())));
    long id = ThreadLocalRandom.current().nextLong();
    Session session = new Session(id, awaitNodes());
    Envelope release = new Envelope(Envelope.COORDINATOR, admission, new Release(id));
    return new Agents(
        new ActorRunner(() -> Adapter.toTyped(system), session, admitted, notices),
        Policy.remote(settings.rounds(), solver.timeLimit()),
        purpose,
        () -> {},
        () -> admitted.nodes().values().forEach(node -> node.tell(release)));
  }

  @Override
  public void close() {
    CompletableFuture<Boolean> told = new CompletableFuture<>();
    admission.tell(new Admission.Close(told));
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
    if (!enough.test(admitted.nodes().keySet())) {
      notices.accept("waiting at " + address + " for " + wanted);
    }
    try {
      Set<String> names = admitted.await(enough, longest);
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
