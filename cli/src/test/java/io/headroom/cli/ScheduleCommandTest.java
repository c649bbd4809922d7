package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.headroom.testkit.Folders;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleCommandTest {
  @TempDir Path folder;
  private Path profile;

  @BeforeEach
  void writeProfile() throws IOException {
    profile =
        Files.writeString(
            folder.resolve("day.csv"),
            "time;sun: south;load\n30.06.2024 12:00;1;0,3\n30.06.2024 12:30;0,2;0,3\n30.06.2024 13:00;0;1\n");
  }

  @Test
  void theTableAndTheTotalsAgreeAndAnInfeasibleStepExits3() throws IOException {
    Path csv = folder.resolve("steps.csv");
    Path trace = folder.resolve("steps.jsonl");
    Run run = Run.headroom(day(SITES, "--json", "-", "--csv", csv, "--trace", trace));
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("1 step is infeasible", "2024-06-30T13:00");
    List<String[]> rows = Files.readAllLines(csv).stream().map(line -> line.split(",")).toList();
    assertThat(rows)
        .extracting(row -> row[2])
        .containsExactly("status", "solved", "solved", "infeasible");
    assertThat(rows.get(0)).contains("Hill farm p_mw");
    JsonNode totals = run.json();
    assertThat(totals.get("available_mwh").asDouble()).isCloseTo(12.5 * 1.2 / 2, within(1e-9));
    double setPointsMw = Arrays.stream(rows.get(1)).skip(9).mapToDouble(Double::parseDouble).sum();
    assertThat(totals.get("curtailed_mwh").asDouble())
        .isPositive()
        .isCloseTo((12.5 - setPointsMw) / 2, within(1e-4))
        .isCloseTo(totals.at("/days/0/curtailed_mwh/12").asDouble(), within(1e-9));
    assertThat(Files.readAllLines(trace)).hasSize(3);
  }

  @Test
  void namesStayTextAndEverySiteHasItsOwnColumns() throws IOException {
    Path sites =
        Files.writeString(folder.resolve("pv.csv"), "name,bus,capacity_mw\n=1+1,7,1\n,9,1\n,9,1\n");
    assertThat(
            Run.headroom(day(sites, "--csv", "-", "--power-factor", 0.9))
                .out()
                .lines()
                .findFirst()
                .orElseThrow())
        .endsWith(
            "'=1+1 p_mw,'=1+1 q_mvar,bus 9 p_mw,bus 9 q_mvar,bus 9 (3) p_mw,bus 9 (3) q_mvar");
  }

  @Test
  void aTerminalSeesProgress() {
    Run run = Run.onTerminal(day(SITES));
    assertThat(run.err()).contains("step 1 of 3");
    assertThat(run.out()).contains("must be curtailed", "upper voltage limit at bus");
  }

  @Test
  void noOutputReplacesAProfileAndBadInputKeepsTheOldTable() throws IOException {
    for (String output : List.of("--csv", "--checkpoint", "--trace")) {
      assertThat(Run.headroom(day(SITES, output, profile)).err())
          .contains("would overwrite the input");
    }
    Path csv = Files.writeString(folder.resolve("steps.csv"), "old");
    Run run = Run.headroom(day(SITES, "--csv", csv, "--step", "1h"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("30 min");
    assertThat(csv).hasContent("old");
  }

  @Test
  void existingGenerationFollowsItsOwnProfileAndTheResultSaysSo() throws IOException {
    Path buses =
        Files.writeString(
            folder.resolve("buses.csv"),
            "bus,kv,source_pu,generation_kw,vmax_pu\nGrid,11,1,,\nFarm,11,,2000,1.05\n");
    Files.writeString(folder.resolve("branches.csv"), "from,to,r_ohm,x_ohm\nGrid,Farm,4,2\n");
    Path sites = Files.writeString(folder.resolve("pv.csv"), "bus,capacity_mw\nFarm,0.1\n");
    Path wind =
        Files.writeString(
            folder.resolve("wind.csv"), "time,kW\n2024-06-30 12:30,500\n2024-06-30 13:00,900\n");
    Object[] plain = {"schedule", buses, "--pv", sites, "--pv-profile", profile + ":sun: south"};
    Run constant = Run.headroom(plain);
    assertThat(constant.exit()).isEqualTo(3);
    assertThat(constant.err()).contains("--generation-profile", "--existing-violations hold");
    Object[] more = {
      "--generation-profile",
      wind,
      "--generation-base",
      2000,
      "--generation-stamps",
      "end",
      "--json",
      "-"
    };
    Run run = Run.headroom(Stream.concat(Stream.of(plain), Stream.of(more)).toArray());
    assertThat(run.exit()).isZero();
    assertThat(run.json().get("first_time").asText()).isEqualTo("2024-06-30T12:00");
    assertThat(run.json().at("/assumptions/existing_generation").asText()).contains("wind.csv");
  }

  @Test
  void aStoppedRunSaysHowToResume() throws IOException, InterruptedException {
    Path checkpoint = folder.resolve("june.checkpoint");
    Path errors = folder.resolve("errors.txt");
    // The table is longer than a pipe holds, so the run cannot finish first.
    Process process =
        Run.process(List.of(), june("--checkpoint", checkpoint, "--power-factor", 0.9))
            .redirectError(errors.toFile())
            .start();
    try (BufferedReader rows = process.inputReader()) {
      assertThat(rows.readLine()).isNotNull();
      process.toHandle().destroy();
      process.waitFor();
    }
    assertThat(errors).content().contains("Run the same command again", checkpoint.toString());
  }

  @Test
  void aKilledRunResumesToTheSameOutput() throws IOException, InterruptedException {
    Path checkpoint = folder.resolve("june.checkpoint");
    Process process = Run.process(List.of(), june("--checkpoint", checkpoint)).start();
    try (BufferedReader rows = process.inputReader()) {
      assertThat(rows.lines().limit(120).count()).isEqualTo(120);
      process.destroyForcibly().waitFor();
    }
    assertThat(checkpoint.toFile().length()).isGreaterThan(1000);
    assertThat(Run.headroom(june("--checkpoint", checkpoint))).isEqualTo(Run.headroom(june()));
  }

  private Object[] day(Path sites, Object... more) {
    return schedule(sites, profile + ":sun: south", profile + ":load", more);
  }

  private static Object[] june(Object... more) {
    return schedule(
        SITES,
        Folders.project("examples/pv-profile.csv") + ":south",
        Folders.project("examples/load-profile.csv") + ":homes",
        Stream.concat(Stream.of("--csv", "-"), Stream.of(more)).toArray());
  }

  private static Object[] schedule(Path sites, String pv, String load, Object... more) {
    return Stream.concat(
            Stream.of(
                "schedule", FEEDER, "--pv", sites, "--pv-profile", pv, "--load-profile", load),
            Stream.of(more))
        .toArray();
  }
}
