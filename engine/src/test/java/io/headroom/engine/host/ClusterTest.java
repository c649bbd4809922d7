package io.headroom.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.config.Endpoint;
import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.engine.Headroom;
import io.headroom.engine.Node;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.result.Deployment;
import io.headroom.result.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.pekko.actor.ActorSelection;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.Deploy;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.UntypedAbstractActor;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.remote.RemoteScope;
import org.apache.pekko.serialization.SerializationExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Several actor systems in this JVM, on loopback. */
@Timeout(180)
class ClusterTest {
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private Settings settings;

  @BeforeEach
  void chooseAPort() throws IOException {
    String address = "127.0.0.1:" + freePort();
    settings = Settings.defaults().with("cluster.listen", address).with("node.join", address);
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  @AfterEach
  void stopAll() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }

  @Test
  void nodesThatStartFirstServeOneCoordinatorAfterAnother() {
    toyNode("north");
    toyNode("south");
    Settings two =
        settings
            .with("cluster.nodes", 2)
            .with("rounds.resend-after", 60)
            .with("rounds.node-timeout", 60);
    for (int coordinator = 0; coordinator < 2; coordinator++) {
      try (Host host = ClusterHost.listen(two, notices::add);
          Agents agents = host.open(two.solver(), Optional.empty(), Agents.Purpose.SERIES)) {
        assertThat(agents.run(new ToyIteration(6144, 4)))
            .isEqualTo(ToyIteration.inAPlainLoop(6144, 4));
        Deployment where = agents.deployment().orElseThrow();
        assertThat(where.busesByNode()).containsOnlyKeys("north", "south");
        assertThat(where.resends() + where.recoveries()).isZero();
      }
    }
    assertThat(notices).noneMatch(notice -> notice.contains("dropped"));
  }

  @Test
  void aNodeThatReachedAStoppingCoordinatorJoinsTheNext() throws InterruptedException {
    ActorSystem stopping = system(settings.cluster().listen().orElseThrow());
    TestProbe<Mail> greetings = TestProbe.create(Adapter.toTyped(stopping));
    Adapter.spawn(
        stopping,
        Behaviors.monitor(Mail.class, greetings.getRef(), Behaviors.ignore()),
        Admission.NAME);
    node("north");
    greetings
        .expectMessageClass(Envelope.class, Duration.ofMinutes(1))
        .replyTo()
        .tell(new Envelope("old", greetings.getRef(), new Message.Release(0)));
    greetings.expectMessageClass(Envelope.class, Duration.ofMinutes(1));
    Transport.stop(stopping);
    listen(settings).open(settings.solver(), Optional.empty(), Agents.Purpose.SERIES).close();
    // The notice comes on another thread, just after the node is admitted.
    for (int i = 0;
        i < 1000 && notices.stream().noneMatch(notice -> notice.contains("has joined"));
        i++) {
      Thread.sleep(10);
    }
    assertThat(notices).anyMatch(notice -> notice.startsWith("node north has joined"));
  }

  @Test
  void aNodeRejoinsOnItsPortWhileTheMembersCannotAgree() throws IOException {
    Host host = listen(settings.with("rounds.node-timeout", 2).with("cluster.wait-for-nodes", 20));
    ActorSystem cutOff = system(settings.node().address());
    Cluster.get(cutOff).join(Transport.address(settings.node().join().orElseThrow()));
    settings = settings.with("node.port", freePort());
    Node first = node("north");
    TestProbe.create(Adapter.toTyped(cutOff))
        .awaitAssert(
            Duration.ofMinutes(1),
            () -> assertThat(Cluster.get(cutOff).state().getMembers()).hasSize(3));
    // A member that the others cannot reach, and that nobody downs, as behind a cut link.
    Transport.stop(cutOff);
    first.close();
    toyNode("north");
    try (Agents agents = host.open(settings.solver(), Optional.empty(), Agents.Purpose.SERIES)) {
      assertThat(agents.run(new ToyIteration(9, 2))).isEqualTo(ToyIteration.inAPlainLoop(9, 2));
    }
  }

  @Test
  void aMemberCanNeitherCreateNorStopActors() {
    ActorSystem own = system(settings.cluster().listen().orElseThrow());
    ActorSystem peer = system(settings.node().address());
    Address address = Cluster.get(own).selfAddress();
    Cluster.get(own).join(address);
    Cluster.get(peer).join(address);
    TestProbe<Mail> mail = TestProbe.create(Adapter.toTyped(own));
    mail.awaitAssert(
        Duration.ofMinutes(1), () -> assertThat(Cluster.get(peer).state().getMembers()).hasSize(2));
    Adapter.spawn(
        own, Behaviors.monitor(Mail.class, mail.getRef(), Behaviors.ignore()), Admission.NAME);
    ActorSelection admission = peer.actorSelection(address + "/user/" + Admission.NAME);

    var guest =
        peer.actorOf(Props.create(Guest.class).withDeploy(new Deploy(new RemoteScope(address))));
    admission.tell(PoisonPill.getInstance(), null);
    admission.tell(
        new Envelope("peer", Adapter.toTyped(peer.deadLetters()), new Message.Hello()), null);

    assertThat(guest.path().address()).isEqualTo(address);
    mail.expectMessageClass(Envelope.class, Duration.ofSeconds(20));
    assertThat(Guest.CREATED).failsWithin(Duration.ofSeconds(2));
  }

  public static final class Guest extends UntypedAbstractActor {
    static final CompletableFuture<Boolean> CREATED = new CompletableFuture<>();

    public Guest() {
      CREATED.complete(true);
    }

    @Override
    public void onReceive(Object message) {}
  }

  @Test
  void aSecondNodeOfTheSameNameIsRefused() {
    node("north");
    Host host = listen(settings.with("rounds.node-timeout", 3));
    host.open(settings.solver(), Optional.empty(), Agents.Purpose.SERIES).close();
    assertThatThrownBy(node("north")::await)
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("has that name");
  }

  @Test
  void aNodeOfAnotherVersionIsRefused() {
    listen(settings);
    ActorSystem other = system(settings.node().address());
    TestProbe<Mail> node = TestProbe.create(Adapter.toTyped(other));
    ActorRef<Mail> admission =
        ActorRefResolver.get(Adapter.toTyped(other))
            .resolveActorRef(
                Transport.address(settings.node().join().orElseThrow()) + "/user/desk");
    admission.tell(new Envelope("old", node.getRef(), new Message.Foreign(77)));
    assertThat(node.expectMessageClass(Envelope.class, Duration.ofMinutes(1)).message())
        .isInstanceOf(Message.Refused.class);
    assertThat(notices)
        .contains(
            "node old is refused: it speaks protocol version 77, and the coordinator version 2");
    assertThat(SerializationExtension.get(other).serialize(new ArrayDeque<>()).isFailure())
        .isTrue();
  }

  @Test
  void aNodeStopsAtACoordinatorOfAnotherVersion() {
    ActorSystem other = system(settings.cluster().listen().orElseThrow());
    Adapter.spawn(
        other,
        Heartbeat.around(
            context ->
                mail -> {
                  if (mail instanceof Envelope hello) {
                    hello
                        .replyTo()
                        .tell(new Envelope("new", context.getSelf(), new Message.Foreign(77)));
                  }
                  return Behaviors.same();
                }),
        Admission.NAME);
    assertThatThrownBy(node("north")::await)
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("protocol version 2, and the coordinator version 77");
  }

  @Test
  void tooFewNodesAndATakenPortAreToldPlainly() {
    Host host = listen(settings.with("cluster.wait-for-nodes", "100ms"));
    assertThatThrownBy(() -> host.open(settings.solver(), Optional.empty(), Agents.Purpose.SERIES))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("waited 0.1 s for 1 node, but none joined");
    assertThatThrownBy(() -> listen(settings))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1");
  }

  @Test
  void bindingBeyondLoopbackNeedsTlsOrAWaiver() {
    // Only the check runs here: no socket is opened.
    Settings open = settings.with("network.bind", "0.0.0.0");
    Endpoint own = settings.node().address();
    assertThatThrownBy(() -> new Transport(own, open.network()))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("needs mutual TLS");
    assertThat(new Transport(own, open.with("network.insecure", true).network())).isNotNull();
  }

  @Test
  void nodesWithoutAnAddressAreRefused() {
    assertThatThrownBy(() -> Headroom.start(Settings.defaults().with("cluster.nodes", 3)))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("--listen");
  }

  private Node node(String name) {
    Node node = Node.start(settings.with("node.name", name), notices::add);
    running.push(node);
    return node;
  }

  private void toyNode(String name) {
    NodeProcess node =
        new NodeProcess(
            settings.with("node.name", name), rule -> ToyIteration.KERNEL, notices::add);
    Thread thread = new Thread(node::serve);
    thread.start();
    running.push(thread::join);
    running.push(node::stop);
  }

  private Host listen(Settings with) {
    Host host = ClusterHost.listen(with, notices::add);
    running.push(host);
    return host;
  }

  private ActorSystem system(Endpoint at) {
    ActorSystem system = new Transport(at, settings.network()).start("test");
    running.push(() -> Transport.stop(system));
    return system;
  }
}
