package io.headroom.coordinator.rounds;

import static io.headroom.coordinator.rounds.Script.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.headroom.config.Settings;
import io.headroom.coordinator.rounds.CoordinatorActor.Job;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import io.headroom.result.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The coordinator with probes for nodes: a holds the first agent, and b the second. */
@Timeout(120)
class CoordinatorActorTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(ConfigFactory.parseString("pekko.actor.testkit.typed.timefactor = 10"));
  private static final Settings PATIENT =
      Settings.defaults().with("rounds.resend-after", "1h").with("rounds.node-timeout", "1h");

  private final Map<String, TestProbe<Mail>> nodes =
      Map.of("a", KIT.createTestProbe(), "b", KIT.createTestProbe());
  private final Session session = new Session(7, new EvenPlacement(List.of("a", "b")));
  private final CompletableFuture<String> result = new CompletableFuture<>();
  private Script script;
  private ActorRef<Mail> coordinator;

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void theOrderOfRepliesLeavesNoTrace() {
    start(2, PATIENT);
    answer("a", 1);
    answer("b", 2);
    answer("b", 2);
    answer("a", 1);
    assertThat(result.join()).isEqualTo("done");
    assertThat(script.seen).containsExactly("[1, 2]", "[1, 2]");
  }

  @Test
  void repeatedAndLateRepliesChangeNothing() {
    start(2, PATIENT);
    Proposal first = answer("a", 1);
    send("a", reply(first, 8));
    answer("b", 2);
    Proposal second = proposal("a");
    send("a", reply(first, 9));
    answer("b", 4);
    send("a", reply(second, 3));
    result.join();
    assertThat(second.handover()).isNull();
    assertThat(script.seen).containsExactly("[1, 2]", "[3, 4]");
  }

  @Test
  void repliesOfAnotherSolveRoundPartOrNodeAreRejected() {
    start(1, PATIENT);
    Proposal proposal = proposal("a");
    double[] wrong = reply(proposal, 9).states();
    send("a", new Reply(new PartId(8, 0), 1, wrong));
    send("a", new Reply(new PartId(7, 5), 1, wrong));
    send("a", new Reply(proposal.part(), 2, wrong));
    send("b", new Reply(proposal.part(), 1, wrong));
    answer("b", 2);
    send("a", reply(proposal, 1));
    result.join();
    assertThat(script.seen).containsExactly("[1, 2]");
  }

  @Test
  void repliesOfTheWrongSizeOrNotFiniteAreAskedForAgain() {
    start(1, PATIENT);
    answer("b", 2);
    send("a", new Reply(proposal("a").part(), 1, new double[4]));
    answer("a", Double.NaN);
    answer("a", 1);
    result.join();
    assertThat(script.seen).containsExactly("[1, 2]");
  }

  @Test
  void aMissingReplyMakesItResend() {
    start(1, PATIENT.with("rounds.resend-after", "30ms"));
    answer("b", 2);
    Proposal lost = proposal("a");
    assertThat(answer("a", 1)).usingRecursiveComparison().isEqualTo(lost);
    result.join();
    assertThat(session.deployment().orElseThrow().resends()).isPositive();
  }

  @Test
  void aFailedAgentGetsItsLastStateBack() {
    start(2, PATIENT);
    answer("a", 1);
    answer("b", 2);
    send("b", new Failed(proposal("b").part(), 2, 0, "a glitch"));
    assertThat(answer("b", 4).handover().states()).containsOnly(2);
    answer("a", 3);
    result.join();
    assertThat(session.deployment().orElseThrow().recoveries()).isEqualTo(1);
  }

  @Test
  void aLostNodesAgentsMoveAndReturn() {
    start(3, PATIENT);
    answer("a", 1);
    answer("b", 2);
    proposal("b");
    answer("a", 3);
    send("b", new Message.Goodbye());
    Proposal moved = proposal("a");
    assertThat(moved.handover().states()).containsOnly(2);
    send("b", new Message.Hello());
    send("a", reply(moved, 4));
    assertThat(answer("b", 6).handover().states()).containsOnly(4);
    answer("a", 5);
    result.join();
    assertThat(script.seen).containsExactly("[1, 2]", "[3, 4]", "[5, 6]");
  }

  @Test
  void aReplyThatFollowsAGoodbyeDoesNotBringTheNodeBack() {
    start(2, PATIENT);
    Proposal last = proposal("b");
    send("b", new Message.Goodbye());
    send("b", reply(last, 9));
    for (int value = 1; value <= 4; value++) {
      answer("a", value);
    }
    result.join();
    assertThat(script.seen).containsExactly("[1, 2]", "[3, 4]");
  }

  @Test
  void aLateNodeMissesAtMostKRoundsAndNeverTheLast() {
    start(4, PATIENT.with("rounds.max-staleness", 2));
    answer("a", 1);
    answer("a", 2);
    answer("a", 3);
    Proposal first = proposal("b");
    assertThat(proposal("b").handover()).isNotNull();
    proposal("b");
    nodes.get("a").expectNoMessage();
    send("b", reply(first, 9));
    answer("a", 4);
    nodes.get("a").expectNoMessage();
    assertThat(result).isNotDone();
    answer("b", 5);
    result.join();
    assertThat(script.seen)
        .containsExactly("[1, 0] stale", "[2, 0] stale", "[3, 9] stale", "[4, 5]");
  }

  @Test
  void withNoNodeLeftItGivesUp() {
    start(1, PATIENT.with("rounds.node-timeout", "50ms").with("rounds.give-up-after", "200ms"));
    assertThatThrownBy(result::join)
        .hasCauseInstanceOf(UnavailableException.class)
        .hasMessageContaining("no node is left: none has been heard for 0.2 s");
  }

  @Test
  void theTimeLimitAbandonsTheIteration() {
    start(1, PATIENT.with("solve.time-limit", "50ms"));
    assertThat(result.join()).contains("time limit");
  }

  private void start(int rounds, Settings settings) {
    script = new Script(rounds, -1, 0);
    Policy policy = Policy.remote(settings.rounds(), settings.solver().timeLimit());
    Job<String> job =
        new Job<>(
            link -> new RoundMachine<>(script, session, policy, link),
            () -> Map.of("a", nodes.get("a").getRef(), "b", nodes.get("b").getRef()),
            notice -> {},
            result);
    coordinator = KIT.spawn(CoordinatorActor.create(job));
  }

  private Proposal proposal(String node) {
    Message message = nodes.get(node).expectMessageClass(Envelope.class).message();
    return message instanceof Proposal proposal ? proposal : proposal(node);
  }

  private Proposal answer(String node, double value) {
    Proposal proposal = proposal(node);
    send(node, reply(proposal, value));
    return proposal;
  }

  private void send(String node, Message message) {
    coordinator.tell(new Envelope(node, nodes.get(node).getRef(), message));
  }
}
