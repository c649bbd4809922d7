package io.headroom.agent.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import io.headroom.agent.AgentKernel;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Widths;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class NodeActorTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(ConfigFactory.parseString("pekko.actor.testkit.typed.timefactor = 10"));
  private static final PartId PART = new PartId(1, 0);
  private static final int AGENTS = 4;
  private static final Widths WIDTHS = Widths.of(new int[] {1, 3, 1, 1}, new int[] {2, 5, 0, 1});

  private final TestProbe<Mail> coordinator = KIT.createTestProbe();
  private final AtomicInteger steps = new AtomicInteger();
  private volatile Runnable duringStep = () -> {};
  private final AgentKernel counted =
      (points, at, state) -> {
        steps.incrementAndGet();
        duringStep.run();
        Arrays.setAll(state, j -> state[j] + points[at]);
      };
  private final ActorRef<Mail> node =
      KIT.spawn(NodeActor.create("north", rule -> counted), NodeActor.DISPATCHER);

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void eachBusHasAnActorOfItsOwn() {
    int agents = 2 * GroupActor.SIZE + 5;
    Widths widths = Widths.uniform(agents, 1, 1);
    double[] points = IntStream.range(0, agents).asDoubleStream().toArray();
    Handover handover = new Handover(new AgentRule("sum", List.of()), widths, new double[agents]);

    assertThat(reply(new Proposal(PART, 1, points, handover)).states()).isEqualTo(points);
    assertThat(actors().filter(line -> line.endsWith("no children"))).hasSize(agents);
  }

  @Test
  void aReleaseStopsTheBusesAndAGoodbyeTheNode() {
    reply(first());
    send(new Message.Release(PART.solve()));
    coordinator.awaitAssert(() -> assertThat(actors().count()).isZero());

    reply(new Proposal(new PartId(2, 0), 1, first().points(), first().handover()));
    send(new Message.Goodbye());
    coordinator.expectTerminated(node);
  }

  @Test
  void aRepeatIsAnsweredFromTheLastReply() {
    Reply once = reply(first());
    assertThat(reply(first()).states()).isEqualTo(once.states());
    assertThat(steps).hasValue(AGENTS);
  }

  @Test
  void aRepeatDuringTheStepIsAnsweredAsBusy() {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    duringStep = gate::join;
    send(first());
    assertThat(ask(first())).isEqualTo(new Busy(PART, 1));
    gate.complete(true);
    assertThat(answer()).isInstanceOf(Reply.class);
    assertThat(steps).hasValue(AGENTS);
  }

  @Test
  void aLateProposalIsIgnored() {
    reply(first());
    reply(proposal(2, null));
    send(first());
    assertThat(reply(proposal(3, null)).round()).isEqualTo(3);
    assertThat(steps).hasValue(3 * AGENTS);
  }

  @Test
  void aProposalThatSkipsARoundAsksForTheStates() {
    assertThat(ask(proposal(2, null))).isEqualTo(new Missing(PART, 2));
    reply(first());
    assertThat(ask(proposal(3, null))).isEqualTo(new Missing(PART, 3));
  }

  @Test
  void restoredAgentsGoOnBitForBit() {
    double[] afterFirst = reply(first()).states();
    double[] expected = reply(proposal(2, null)).states();
    assertThat(expected).isNotEqualTo(afterFirst);
    assertThat(reply(proposal(7, afterFirst)).states()).isEqualTo(expected);
  }

  @Test
  void aFailedAgentIsReportedAndItsPartCanBeRestored() {
    double[] afterFirst = reply(first()).states();
    duringStep =
        () -> {
          if (steps.get() == AGENTS + 3) {
            throw new IllegalStateException("a glitch");
          }
        };
    assertThat(ask(proposal(2, null))).isEqualTo(new Failed(PART, 2, 2, "a glitch"));
    assertThat(ask(proposal(2, null))).isEqualTo(new Missing(PART, 2));
    assertThat(reply(proposal(2, afterFirst)).round()).isEqualTo(2);
  }

  @Test
  void malformedProposalAndThoseOfAReleasedSolveAreIgnored() {
    send(proposal(1, new double[3]));
    send(new Proposal(PART, 1, new double[7], first().handover()));
    send(new Message.Release(PART.solve()));
    send(first());
    PartId next = new PartId(2, 0);
    assertThat(reply(new Proposal(next, 1, first().points(), first().handover())).part())
        .isEqualTo(next);
    assertThat(steps).hasValue(AGENTS);
  }

  @Test
  void busesOnThreadsOfTheirOwnGiveTheSameAnswersWhileRoundsOverlap() {
    ActorTestKit pooled =
        ActorTestKit.create(
            ConfigFactory.parseString("headroom-dispatchers.bus.executor = thread-pool-executor"));
    // The first bus ends its rounds only after the second has ended all of its own.
    CompletableFuture<Boolean> secondIsDone = new CompletableFuture<>();
    AgentKernel racing =
        (points, at, state) -> {
          if (at == WIDTHS.pointAt(0)) {
            secondIsDone.join();
          }
          counted.step(points, at, state);
          if (at < WIDTHS.pointAt(2) && state[0] > 3 * points[at]) {
            secondIsDone.complete(true);
            throw new IllegalStateException("third round");
          }
        };
    List<Proposal> rounds = List.of(first(), proposal(2, null), proposal(3, null));
    try {
      TestProbe<Mail> probe = pooled.createTestProbe();
      ActorRef<Mail> south = pooled.spawn(NodeActor.create("south", rule -> racing));
      rounds.forEach(
          round -> south.tell(new Envelope(Envelope.COORDINATOR, probe.getRef(), round)));

      assertThat(probe.receiveSeveralMessages(3, Duration.ofMinutes(1)))
          .map(mail -> ((Envelope) mail).message())
          .usingRecursiveFieldByFieldElementComparator()
          .containsExactly(
              reply(rounds.get(0)), reply(rounds.get(1)), new Failed(PART, 3, 0, "third round"));
    } finally {
      pooled.shutdownTestKit();
    }
  }

  /** A line for each actor below the node. */
  private Stream<String> actors() {
    String own = "-> " + node.path().name() + " ";
    List<String> lines =
        KIT.system().printTree().lines().dropWhile(line -> !line.contains(own)).toList();
    int depth = lines.get(0).indexOf("->");
    return lines.stream().skip(1).takeWhile(line -> line.indexOf("->") > depth);
  }

  private static Proposal first() {
    double[] states = new double[WIDTHS.states()];
    Arrays.fill(states, 1);
    return proposal(1, states);
  }

  private static Proposal proposal(long round, double[] states) {
    double[] points = new double[WIDTHS.points()];
    Arrays.setAll(points, i -> 3 + i);
    Handover handover =
        states == null ? null : new Handover(new AgentRule("sum", List.of()), WIDTHS, states);
    return new Proposal(PART, round, points, handover);
  }

  private Reply reply(Proposal proposal) {
    return (Reply) ask(proposal);
  }

  private Message ask(Proposal proposal) {
    send(proposal);
    return answer();
  }

  private Message answer() {
    return coordinator.expectMessageClass(Envelope.class).message();
  }

  private void send(Message message) {
    node.tell(new Envelope(Envelope.COORDINATOR, coordinator.getRef(), message));
  }
}
