package io.headroom.engine;

import static io.headroom.engine.Ieee33.ADMM_ALONE;
import static io.headroom.engine.Ieee33.STUDY;
import static io.headroom.engine.Ieee33.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.grid.InputException;
import io.headroom.result.Deployment;
import io.headroom.result.SimulationResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  /** The full check is -Dheadroom.simulations=1000. */
  private static final int SEEDS = Integer.getInteger("headroom.simulations", 100);

  @TempDir Path folder;

  @Test
  void lockStepEndsBitForBitAsOneJvmWhateverTheFaults() {
    List<Object> expected;
    try (Headroom headroom = Headroom.start(ADMM_ALONE)) {
      expected = numbers(headroom.solve(STUDY));
    }
    long resends = 0;
    long recoveries = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SimulationResult run = Simulation.run(STUDY, faulty(seed));
      assertThat(run.result().map(Ieee33::numbers))
          .as("seed %d: %s", seed, run.events())
          .contains(expected);
      resends += run.deployment().orElseThrow().resends();
      recoveries += run.deployment().orElseThrow().recoveries();
    }
    assertThat(resends).isGreaterThan(SEEDS);
    assertThat(recoveries).isGreaterThan(SEEDS);
  }

  @Test
  void aSeedReplaysExactly() {
    Settings settings = faulty(3).with("rounds.max-staleness", 2);
    assertThat(Simulation.run(STUDY, settings))
        .usingRecursiveComparison()
        .ignoringFields("result")
        .isEqualTo(Simulation.run(STUDY, settings));
  }

  @Test
  void asynchronousRoundsReachTheAnswerSoonerThroughSlowReplies() {
    Settings slow =
        Settings.defaults().with("cluster.nodes", 8).with("simulation.slow-replies", 0.2);
    assertThat(medianSeconds(slow.with("rounds.max-staleness", 3))).isLessThan(medianSeconds(slow));
  }

  @Test
  void asynchronousRoundsReachTheAnswerThroughAllFaults() {
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      assertRight(Simulation.run(STUDY, faulty(seed).with("rounds.max-staleness", 1 + seed % 4)));
    }
  }

  @Test
  void resendsDoNotChokeALinkThatIsSlowerThanTheyExpect() {
    Settings slow = ADMM_ALONE.with("simulation.bandwidth", 8);
    SimulationResult patient = Simulation.run(STUDY, slow.with("rounds.resend-after", "1h"));
    SimulationResult run = Simulation.run(STUDY, slow);
    assertRight(run);
    assertThat(run.deployment().orElseThrow().resends()).isPositive();
    assertThat(run.simulatedSeconds()).isLessThan(1.5 * patient.simulatedSeconds());
  }

  @Test
  void anAssignmentPlacesEachBusWithTheNearestListedOneUpstream() throws IOException {
    Deployment where =
        assigned("Bus;Node\n2;trunk\n19;north\n23;south\n25;north\n").deployment().orElseThrow();
    assertThat(where.busesByNode().get("north"))
        .containsExactlyInAnyOrder("19", "20", "21", "22", "25");
    assertThat(where.busesByNode().get("south")).containsExactlyInAnyOrder("23", "24");
    assertThat(where.busesByNode().get("trunk")).hasSize(25);
  }

  @Test
  void faultsInAnAssignmentAreNamed() {
    assertThatThrownBy(() -> assigned("bus,node\n2,a\n99,b\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("nodes.csv", "3", "has no bus", "99");
    assertThatThrownBy(() -> assigned("bus,node\n2,a\n2,b\n")).hasMessageContaining("already");
    assertThatThrownBy(() -> assigned("bus,node\n3,a\n")).hasMessageContaining("needs a node");
  }

  private SimulationResult assigned(String table) throws IOException {
    Path file = Files.writeString(folder.resolve("nodes.csv"), table);
    return Simulation.run(STUDY, Settings.defaults().with("cluster.assignment", file));
  }

  private static Settings faulty(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings =
        ADMM_ALONE.with("simulation.seed", seed).with("cluster.nodes", random.nextInt(1, 9));
    for (String fault : List.of("loss", "duplication", "reordering", "crashes")) {
      settings = settings.with("simulation." + fault, Math.min(0.2, random.nextDouble(0.25)));
    }
    return settings;
  }

  private static double medianSeconds(Settings settings) {
    double[] seconds = new double[21];
    for (int seed = 0; seed < seconds.length; seed++) {
      SimulationResult run = Simulation.run(STUDY, settings.with("simulation.seed", seed));
      assertRight(run);
      seconds[seed] = run.simulatedSeconds();
    }
    Arrays.sort(seconds);
    return seconds[seconds.length / 2];
  }

  private static void assertRight(SimulationResult run) {
    assertThat(run.result()).as("seed %d: %s", run.seed(), run.events()).isPresent();
    SolveResult result = run.result().orElseThrow();
    assertThat(result.status()).as("seed %d", run.seed()).isEqualTo(Status.SOLVED);
    assertThat(result.dispatch().orElseThrow().objectiveMw())
        .isCloseTo(Ieee33.BEST_MW, withinPercentage(0.1));
  }
}
