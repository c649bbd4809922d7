package io.headroom.engine.host;

import static io.headroom.engine.host.ToyIteration.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.agent.AgentKernel;
import io.headroom.config.Settings;
import io.headroom.result.Deployment;
import io.headroom.result.UnavailableException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LocalHostTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final LocalSystem SYSTEM = LocalSystem.acquire();

  @AfterAll
  static void stop() {
    SYSTEM.release();
  }

  @Test
  void actorsGiveTheNumbersOfAPlainLoopEvenWhenReused() {
    try (Agents agents = open(KERNEL)) {
      assertThat(run(agents, 2500, 5)).isEqualTo(ToyIteration.inAPlainLoop(2500, 5));
      assertThat(run(agents, 2500, 3)).isEqualTo(ToyIteration.inAPlainLoop(2500, 3));
      Deployment deployment = agents.deployment().orElseThrow();
      assertThat(deployment.busesByNode().get("local")).hasSize(2500);
      // Three parts: a notice to spawn for each run, and a proposal and a reply for each round.
      assertThat(deployment.messages()).isEqualTo(3 * (2 + 2 * 8));
      assertThat(deployment.resends() + deployment.recoveries()).isZero();
    }
  }

  @Test
  void theSystemIsSharedAndOutlivesAllButItsLastUser() {
    LocalSystem second = LocalSystem.acquire();
    assertThat(second.get()).isSameAs(SYSTEM.get());
    second.release();
    try (Agents agents = open(KERNEL)) {
      assertThat(run(agents, 10, 2)).isEqualTo(ToyIteration.inAPlainLoop(10, 2));
    }
  }

  @Test
  void aFeederWithoutAgentsStillGoesThroughItsRounds() {
    try (Agents agents = open(KERNEL)) {
      assertThat(run(agents, 0, 3)).isEmpty();
      assertThat(agents.deployment()).isEmpty();
    }
  }

  @Test
  void anAgentThatFailsOnceIsRestoredWithItsState() {
    AtomicInteger steps = new AtomicInteger();
    AgentKernel flaky =
        (points, at, state) -> {
          if (steps.incrementAndGet() == 25) {
            throw new IllegalStateException("a glitch");
          }
          KERNEL.step(points, at, state);
        };
    try (Agents agents = open(flaky)) {
      assertThat(run(agents, 10, 5)).isEqualTo(ToyIteration.inAPlainLoop(10, 5));
      assertThat(agents.deployment().orElseThrow().recoveries()).isEqualTo(1);
    }
  }

  @Test
  void anAgentThatAlwaysFailsEndsTheSolveWithItsReason() {
    AgentKernel broken =
        (points, at, state) -> {
          throw new IllegalStateException("no library");
        };
    try (Agents agents = open(broken)) {
      assertThatThrownBy(() -> run(agents, 10, 5))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining("bus 0 failed: no library");
    }
  }

  @Test
  void anInterruptCancelsTheSolveAndStaysSet() {
    try (Agents agents = open(KERNEL)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> run(agents, 10, Integer.MAX_VALUE))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aFewAgentsStopWhenTheNextSolveBeginsOrTheHostCloses() throws InterruptedException {
    LocalHost host = host(KERNEL);
    String first = nodeAfterASolve(host, 40);
    assertThat(nodes()).contains(first);
    String second = nodeAfterASolve(host, 40);
    awaitGone(first);
    assertThat(nodes()).contains(second);
    host.close();
    awaitGone(second);
  }

  @Test
  void agentsStopAtOnceWhereTheyAreManyOrOutliveTheirHost() throws InterruptedException {
    LocalHost host = host(KERNEL);
    awaitGone(nodeAfterASolve(host, 20_000));
    host.close();
    awaitGone(nodeAfterASolve(host, 40));
  }

  private static String nodeAfterASolve(LocalHost host, int count) {
    List<String> before = nodes();
    try (Agents agents = host.open(SETTINGS.solver(), Optional.empty(), Agents.Purpose.SERIES)) {
      run(agents, count, 1);
      return nodes().stream().filter(node -> !before.contains(node)).findAny().orElseThrow();
    }
  }

  private static void awaitGone(String node) throws InterruptedException {
    while (nodes().contains(node)) {
      Thread.sleep(10);
    }
  }

  private static List<String> nodes() {
    return Pattern.compile("headroom-node-\\w+")
        .matcher(SYSTEM.get().printTree())
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private static LocalHost host(AgentKernel kernel) {
    return new LocalHost(
        SYSTEM::get, () -> {}, SETTINGS.rounds(), (rule, solver) -> kernel, notice -> {});
  }

  private static Agents open(AgentKernel kernel) {
    return host(kernel).open(SETTINGS.solver(), Optional.empty(), Agents.Purpose.SERIES);
  }

  private static double[] run(Agents agents, int count, int rounds) {
    return agents.run(new ToyIteration(count, rounds));
  }
}
