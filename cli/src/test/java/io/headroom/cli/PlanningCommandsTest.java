package io.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningCommandsTest {
  @TempDir Path folder;

  @Test
  void aQueueIsServedInItsOrder() throws IOException {
    Path queue =
        Files.writeString(
            folder.resolve("queue.csv"),
            "name,bus,capacity_mw\nFirst,17,1\n=Second,18,1\nThird,18,1\n");
    JsonNode requests =
        Run.headroom("connect", Run.FEEDER, "--load-scale", 0.3, "--pv", queue, "--json", "-")
            .json()
            .get("requests");

    assertThat(requests.valueStream().map(one -> one.get("fits").asBoolean()))
        .containsExactly(true, false, false);
    assertThat(requests.at("/1/granted_mw").asDouble()).isBetween(0.1, 0.3);
    assertThat(requests.at("/1/limit").asText()).isEqualTo("voltage");
    assertThat(requests.at("/2/granted_mw").asDouble()).isZero();
    assertThat(Run.headroom("connect", Run.FEEDER, "--pv", queue, "--csv", "-").out())
        .startsWith("name,bus,requested_mw,granted_mw,fits,limit,limit_at,")
        .contains("'=Second");
  }

  @ParameterizedTest
  @CsvSource({
    "connect, either a queue",
    "connect --bus 18, either a queue",
    "connect --bus 18 --mw 0, above 0",
    "connect --bus 18 --mw 1 --phases a, is balanced",
    "map --bus 99, 99",
    "map --phases abd, one to three",
    "map --load-scale 1 --load-cases 1, not both",
    "risk --site-kw 0, above 0",
    "risk --site-kw 5 --samples 0, from 1 to",
    "flow --controls some, 'one of off, locked, active'"
  })
  void badOptionsGetOneClearLine(String command, String cause) {
    List<Object> args = new ArrayList<>(List.of(command.split(" ", -1)));
    args.add(Run.FEEDER);
    Run run = Run.headroom(args.toArray());

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void theMapsTableHasEachCriterionAndTheWorstLoadCase() {
    List<String> rows =
        Run.headroom(
                "map",
                Run.FEEDER,
                "--bus",
                "18,33",
                "--criteria",
                "--load-cases",
                "0.5,0.3",
                "--max-voltage-change",
                0.03,
                "--csv",
                "-")
            .out()
            .lines()
            .toList();

    assertThat(rows.get(0))
        .endsWith(",load_case,voltage_mw,thermal_mw,voltage_change_mw,reverse_flow_mw");
    assertThat(rows).hasSize(3);
    assertThat(rows.get(1)).startsWith("18,").contains("voltage-change");
  }

  @Test
  void aSolveSaysWhereTheLossWeightHoldsPvBack() {
    assertThat(
            Run.headroom("solve", Run.FEEDER, "--pv", Run.SITES, "--loss-weight", 30, "--vmin", 0.8)
                .out())
        .contains("the loss weight holds back");
    assertThat(Run.headroom("solve", Run.FEEDER, "--pv", Run.SITES, "--loss-weight", 0).out())
        .doesNotContain("--loss-weight");
  }

  @Test
  void aSolveThatIsStoppedSaysHowToResume() throws IOException, InterruptedException {
    Path trace = folder.resolve("trace.jsonl");
    Path err = folder.resolve("err.txt");
    Process process =
        Run.process(
                List.of(),
                "solve",
                Run.FEEDER,
                "--pv",
                Run.SITES,
                "--repeat",
                1_000_000,
                "--trace",
                trace,
                "--checkpoint",
                folder.resolve("saved"))
            .redirectError(err.toFile())
            .start();
    while (process.isAlive() && !Files.exists(trace)) {
      Thread.sleep(20);
    }
    process.destroy();
    process.waitFor();

    assertThat(err)
        .content()
        .contains("Run the same command again to resume from " + folder.resolve("saved"));
  }
}
