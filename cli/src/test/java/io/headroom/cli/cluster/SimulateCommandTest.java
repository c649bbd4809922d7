package io.headroom.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.headroom.cli.Run;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  @Test
  void runsWithFaultsEndAsTheOneWithoutAndReplay() {
    Object[] faults = {"--loss", 0.2, "--crashes", 0.1, "--runs", 5, "--seed", 40, "--json", "-"};
    Run run = simulate(faults);
    assertThat(run.exit()).isZero();
    assertThat(run.json().get("runs")).hasSize(5).allMatch(one -> one.get("identical").asBoolean());
    assertThat(run.json().at("/runs/4/seed").asInt()).isEqualTo(44);
    assertThat(simulate(faults).out()).isEqualTo(run.out());
  }

  @Test
  void anUnbalancedCircuitEndsAlikeThroughFaultsOnTheNodesThatATableNames(@TempDir Path folder)
      throws IOException {
    Path table = Files.writeString(folder.resolve("nodes.csv"), "bus,node\n650,a\nRG60,c\n671,b\n");
    Run run =
        Run.headroom(
            "simulate",
            Folders.project("examples/ieee13.dss"),
            "--pv",
            Folders.project("examples/ieee13-pv.csv"),
            "--existing-violations=hold",
            "--assignment",
            table,
            "--loss=0.2",
            "--crashes=0.2",
            "--runs=5",
            "--json=-");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().get("runs"))
        .allMatch(one -> one.get("identical").asBoolean())
        .anyMatch(one -> one.get("recoveries").asInt() > 0);
  }

  @Test
  void aDeadNetworkExitsFiveAtTheStatedTime() {
    Run run = simulate("--loss", 1, "--json", "-");
    JsonNode only = run.json().at("/runs/0");
    assertThat(run.exit()).isEqualTo(5);
    assertThat(only.get("status").asText()).isEqualTo("gave-up");
    assertThat(only.get("simulated_seconds").asDouble()).isBetween(30.0, 30.1);
  }

  @Test
  void theSummaryAndTheTableTellEachRun() {
    assertThat(simulate("--runs", 2).out()).startsWith("2 of 2 runs solved");
    assertThat(simulate("--runs", 2, "--csv", "-").out().lines()).hasSize(3);
  }

  @Test
  void aBadChanceIsNamed() {
    Run run = simulate("--loss", 20);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--loss is 20", "from 0 to 1");
  }

  private static Run simulate(Object... options) {
    return Run.headroom(
        Stream.concat(Stream.of("simulate", Run.FEEDER, "--pv", Run.SITES), Stream.of(options))
            .toArray());
  }
}
