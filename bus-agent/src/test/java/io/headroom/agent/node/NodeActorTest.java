package io.headroom.agent.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import io.headroom.agent.Refinement;
import io.headroom.agent.SpectralRefinement;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Layout;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Message.Start;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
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

  private final TestProbe<Mail> coordinator = KIT.createTestProbe();
  private final AtomicInteger steps = new AtomicInteger();
  private volatile Runnable duringStep = () -> {};
  private final Refinement counted =
      (point, offset) -> {
        steps.incrementAndGet();
        duringStep.run();
        return new SpectralRefinement().refine(point, offset);
      };
  private final ActorRef<Mail> node =
      KIT.spawn(NodeActor.create("north", rule -> counted), NodeActor.DISPATCHER);

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void eachBusHasAnActorOfItsOwn() {
    reply(first());
    long buses =
        KIT.system()
            .printTree()
            .lines()
            .dropWhile(line -> !line.contains("-> " + node.path().name() + " "))
            .skip(2)
            .limit(AGENTS)
            .filter(line -> line.endsWith("no children"))
            .count();
    assertThat(buses).isEqualTo(AGENTS);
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
  void aLateBatchIsIgnored() {
    reply(first());
    reply(batch(2, null));
    send(first());
    assertThat(reply(batch(3, null)).round()).isEqualTo(3);
    assertThat(steps).hasValue(3 * AGENTS);
  }

  @Test
  void aBatchThatSkipsARoundAsksForTheStates() {
    assertThat(ask(batch(2, null))).isEqualTo(new Missing(PART, 2));
    reply(first());
    assertThat(ask(batch(3, null))).isEqualTo(new Missing(PART, 3));
  }

  @Test
  void restoredAgentsGoOnBitForBit() {
    double[] afterFirst = reply(first()).states();
    double[] expected = reply(batch(2, null)).states();
    assertThat(expected).isNotEqualTo(afterFirst);
    assertThat(reply(batch(7, afterFirst)).states()).isEqualTo(expected);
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
    assertThat(ask(batch(2, null))).isEqualTo(new Failed(PART, 2, 2, "a glitch"));
    assertThat(ask(batch(2, null))).isEqualTo(new Missing(PART, 2));
    assertThat(reply(batch(2, afterFirst)).round()).isEqualTo(2);
  }

  @Test
  void malformedBatchesAndThoseOfAReleasedSolveAreIgnored() {
    send(batch(1, new double[3]));
    send(new Batch(PART, 1, new double[7], first().start()));
    send(new Message.Release(PART.solve()));
    send(first());
    PartId next = new PartId(2, 0);
    assertThat(reply(new Batch(next, 1, first().points(), first().start())).part()).isEqualTo(next);
    assertThat(steps).hasValue(AGENTS);
  }

  private static Batch first() {
    double[] states = new double[AGENTS * Layout.STATE];
    Arrays.fill(states, 1);
    return batch(1, states);
  }

  private static Batch batch(long round, double[] states) {
    double[] points = new double[AGENTS * Layout.POINT];
    Arrays.setAll(points, i -> i % Layout.POINT < 2 ? 3 + i : 0.1);
    Start start = states == null ? null : new Start(new AgentRule(false, true, 1), states);
    return new Batch(PART, round, points, start);
  }

  private Reply reply(Batch batch) {
    return (Reply) ask(batch);
  }

  private Message ask(Batch batch) {
    send(batch);
    return answer();
  }

  private Message answer() {
    return coordinator.expectMessageClass(Envelope.class).message();
  }

  private void send(Message message) {
    node.tell(new Envelope(Envelope.COORDINATOR, coordinator.getRef(), message));
  }
}
