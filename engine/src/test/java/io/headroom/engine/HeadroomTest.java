package io.headroom.engine;

import static io.headroom.engine.Ieee33.ADMM_ALONE;
import static io.headroom.engine.Ieee33.BEST_MW;
import static io.headroom.engine.Ieee33.STUDY;
import static io.headroom.engine.Ieee33.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.grid.InputException;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole solves, with the real coordinator and agents in a TestKit's actor system. */
@Timeout(120)
class HeadroomTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void theGateOpensOnlyOnceTheResidualsAreUnderTheThreshold() {
    TestProbe<Round> progress = KIT.createTestProbe();
    SolveResult result = solve(ADMM_ALONE.with("solve.tolerance", 1e-5), progress.getRef()::tell);
    List<Round> rounds = progress.receiveSeveralMessages(result.rounds().size());
    Round last = rounds.get(rounds.size() - 1);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(rounds.get(0).primalResidual()).isGreaterThan(1e-5);
    assertThat(Math.max(last.primalResidual(), last.dualResidual())).isLessThanOrEqualTo(1e-5);
    assertThat(result.dispatch().orElseThrow().flow().violations()).isEmpty();
    assertThat(result.dispatch().orElseThrow().objectiveMw())
        .isCloseTo(BEST_MW, withinPercentage(0.01));
    assertThat(result.deployment().orElseThrow().busesByNode().get("local")).hasSize(32);
  }

  @Test
  void runningOutOfRoundsIsNotSolved() {
    SolveResult result = solve(ADMM_ALONE.with("solve.max-rounds", 2), round -> {});
    assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(result.rounds()).hasSize(2);
  }

  @Test
  void runningOutOfTimeIsNotSolvedAndKeepsTheCheckpoint() {
    Path file = folder.resolve("solve.checkpoint");
    Settings settings = ADMM_ALONE.with("rounds.checkpoint", file).with("solve.time-limit", "1ns");
    SolveResult result = solve(settings, round -> {});
    assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(result.message()).contains("time limit");
    assertThat(file).exists();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSolveBrokenOffAfterAnyRoundResumesBitForBit(boolean finish) {
    Settings settings =
        ADMM_ALONE.with("solve.finish", finish).with("rounds.checkpoint", folder.resolve("c"));
    SolveResult unbroken = solve(settings, round -> {});
    for (Round last : unbroken.rounds()) {
      breakOff(settings, last.number());
      List<Round> again = new ArrayList<>();
      assertThat(numbers(solve(settings, again::add))).isEqualTo(numbers(unbroken));
      assertThat(again.get(0).number()).isEqualTo(last.number());
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aCheckpointOfAnotherStudyIsRefused() {
    Settings settings = ADMM_ALONE.with("rounds.checkpoint", folder.resolve("c"));
    breakOff(settings, 2);
    try (Headroom headroom = Headroom.on(KIT.system(), settings)) {
      assertThatThrownBy(() -> headroom.solve(STUDY.withLoadScale(0.99)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("another study");
    }
  }

  @Test
  void threadsShareOneEngineUntilItIsClosed() {
    Headroom headroom = Headroom.start();
    List<CompletableFuture<SolveResult>> solves =
        Stream.generate(() -> CompletableFuture.supplyAsync(() -> headroom.solve(STUDY)))
            .limit(6)
            .toList();
    assertThat(solves.stream().map(solve -> numbers(solve.join())).distinct()).hasSize(1);
    headroom.close();
    assertThatThrownBy(() -> headroom.solve(STUDY)).hasMessageContaining("closed");
  }

  private static void breakOff(Settings settings, int after) {
    Consumer<Round> crash =
        round -> {
          if (round.number() == after) {
            throw new IllegalStateException("broken off");
          }
        };
    assertThatThrownBy(() -> solve(settings, crash)).hasMessage("broken off");
  }

  private static SolveResult solve(Settings settings, Consumer<Round> progress) {
    try (Headroom headroom = Headroom.on(KIT.system(), settings)) {
      return headroom.solve(STUDY, progress);
    }
  }
}
