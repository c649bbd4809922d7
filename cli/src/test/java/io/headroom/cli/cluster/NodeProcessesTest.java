package io.headroom.cli.cluster;

import static io.headroom.cli.cluster.Example.STUDY;
import static io.headroom.cli.cluster.Example.assertAsInOneJvm;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.cli.Main;
import io.headroom.cli.Run;
import io.headroom.engine.Headroom;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.Deployment;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.testkit.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three node processes, which serve every test's coordinator in turn. */
@Timeout(300)
class NodeProcessesTest {
  private static final String ADDRESS = "127.0.0.1:" + Child.freePort();
  private static final Map<String, Child> NODES = new HashMap<>();

  private final List<String> notices = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void startNodes() {
    List.of("a", "b", "c").forEach(NodeProcessesTest::startNode);
  }

  @AfterAll
  static void killNodes() {
    NODES.values().forEach(Child::close);
  }

  @Test
  void theyGiveTheNumbersOfOneJvmOnTheComposite() {
    Feeder feeder = Inputs.feeder(Folders.shared("feeders/generated/composite1137.m"));
    Study study =
        Study.of(feeder, Inputs.sites(Folders.shared("studies/composite-1137/pv.csv"), feeder))
            .withLoadScale(0.3)
            .withVmin(0.95)
            .withVmax(1.05)
            .withPowerFactor(0.95);
    try (Headroom headroom = start()) {
      SolveResult result = headroom.solve(study);
      assertAsInOneJvm(study, result);
      assertThat(where(result).busesByNode().values()).allMatch(buses -> buses.size() > 300);
    }
    assertThat(notices).noneMatch(notice -> notice.contains("dropped"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledNodesAgentsGoOnElsewhereAndItServesAgainOnceRestarted(boolean unbalanced)
      throws InterruptedException {
    Study study = unbalanced ? Example.circuit() : STUDY;
    try (Headroom headroom = start()) {
      SolveResult result = headroom.solve(study, afterRoundTwo(() -> NODES.get("b").close()));
      startNode("b");
      assertAsInOneJvm(study, result);
      assertThat(where(result).busesByNode()).doesNotContainKey("b");
      assertThat(where(result).recoveries()).isPositive();
      // For a moment the dead process may still be listed, and a solve would count it as there.
      while (notices.stream().filter(notice -> notice.startsWith("node b has joined")).count()
          < 2) {
        Thread.sleep(50);
      }
      assertThat(where(headroom.solve(study)).busesByNode()).containsKey("b");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs SIGSTOP")
  void aPausedNodeIsLeftBehindAndServesAgainWhenItWakes() {
    try (Headroom headroom = start()) {
      SolveResult result =
          headroom.solve(STUDY, afterRoundTwo(() -> NODES.get("c").signal("STOP")));
      NODES.get("c").signal("CONT");
      assertAsInOneJvm(STUDY, result);
      assertThat(notices).contains("node c has been silent for 5 s; the others take over");
      assertThat(where(headroom.solve(STUDY)).busesByNode()).containsKey("c");
    }
  }

  @Test
  void aKilledCoordinatorResumesFromItsCheckpoint(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("solve.checkpoint");
    ProcessBuilder command = Run.process(List.of(), ADDRESS, file);
    command.command().set(command.command().indexOf(Main.class.getName()), Example.class.getName());
    try (Child coordinator = new Child(command)) {
      coordinator.awaitLine("round 3");
    }
    Path trace = folder.resolve("trace");
    Run resumed =
        solve(
            "--listen",
            ADDRESS,
            "--nodes",
            3,
            "--wait-for-nodes",
            "3m",
            "--checkpoint",
            file,
            "--trace",
            trace);
    assertThat(resumed.exit()).as(resumed.err()).isZero();
    assertThat(resumed.err()).contains("resuming from");
    assertThat(Files.readAllLines(trace).get(0)).contains("\"round\":3");
    assertThat(resumed.json().get("sites")).isEqualTo(solve().json().get("sites"));
    assertThat(file).doesNotExist();
  }

  private static Run solve(Object... more) {
    List<Object> args = new CopyOnWriteArrayList<>(more);
    args.addAll(0, List.of("solve", Run.FEEDER, "--pv", Run.SITES, "--no-finish", "--json", "-"));
    return Run.headroom(args.toArray());
  }

  private Headroom start() {
    return Headroom.start(Example.on(ADDRESS, 3), notices::add);
  }

  private static void startNode(String name) {
    NODES.put(name, new Child(Child.node(ADDRESS, name)));
  }

  private static Deployment where(SolveResult result) {
    return result.deployment().orElseThrow();
  }

  private static Consumer<Round> afterRoundTwo(Runnable fault) {
    return round -> {
      if (round.number() == 2) {
        fault.run();
      }
    };
  }
}
