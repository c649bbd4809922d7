package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static io.headroom.cli.Run.headroom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  private static final double IPOPT_OBJECTIVE_MW = 9.588512;

  @TempDir Path folder;

  @Test
  void solvesTheExample() {
    Run run = solve("--json", "-");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).isEmpty();
    JsonNode result = run.json();
    assertThat(result.get("status").textValue()).isEqualTo("solved");
    assertThat(figure(result, "/objective_mw"))
        .isCloseTo(IPOPT_OBJECTIVE_MW, withinPercentage(0.1))
        .isCloseTo(figure(result, "/pv_mw") - figure(result, "/loss_mw"), within(1e-9))
        .isLessThanOrEqualTo(figure(result, "/upper_bound_mw"));
    assertThat(result.at("/binding/0/kind").textValue()).isEqualTo("voltage-max");
    assertThat(figure(result, "/binding/0/worth_mw")).isPositive();
  }

  @Test
  void summaryOpensWithTheAnswer() {
    assertThat(solve().out())
        .matches("(?s)Solved: \\d+ sites can feed in 9\\.9\\d\\d MW of 12\\.500 MW .*")
        .containsSubsequence("What stops more", "MW per 0.01 p.u.", "Set points", "The objective");
  }

  @Test
  void summarySaysWhenTheOptimumIsGlobal() throws IOException {
    Path sites = Files.writeString(folder.resolve("pv.csv"), "bus,capacity_mw\n6,0.5\n");
    assertThat(headroom("solve", FEEDER, "--pv", sites, "--vmin", 0.9).out())
        .contains("the full 0.5000 MW", "global optimum")
        .doesNotContain("What stops more");
  }

  @Test
  void voltageAndRatingOptionsAreKept() {
    JsonNode result = json("--default-rating", 4, "--load-scale", 0.5);
    assertThat(largest(json("--vmax", 1.03), "buses", "vm_pu")).isCloseTo(1.03, within(1e-6));
    assertThat(largest(result, "branches", "current_mva")).isCloseTo(4, within(1e-4));
    assertThat(figure(result, "/import_mw") + figure(result, "/objective_mw"))
        .isCloseTo(3.715 / 2, within(1e-6));
  }

  @Test
  void branchsOwnPowerLimitReplacesTheCommonOne() {
    assertThat(figure(json("--power-limit", 2), "/branches/0/p_to_mw")).isCloseTo(2, within(1e-3));
    assertThat(figure(json("--power-limit", "1-2=3", "--power-limit", 2), "/branches/0/p_to_mw"))
        .isCloseTo(3, within(1e-3));
  }

  @Test
  void dispatchOptionsAreKept() {
    JsonNode result = json("--power-factor", 0.99, "--loss-weight", 0, "--min-share", 0.3);
    assertThat(result.get("objective_mw")).isEqualTo(result.get("pv_mw"));
    assertThat(largest(result, "sites", "q_mvar")).isPositive();
    for (JsonNode site : result.get("sites")) {
      assertThat(figure(site, "/p_mw")).isGreaterThan(0.3 * figure(site, "/capacity_mw") - 1e-7);
      assertThat(Math.abs(figure(site, "/q_mvar"))).isLessThan(0.1425 * figure(site, "/p_mw"));
    }
  }

  @Test
  void fairnessFromTheFileCanBeSwitchedOff() throws IOException {
    Path file = Files.writeString(folder.resolve("s.conf"), "headroom.study.fair = on");
    JsonNode fair = json("--config", file);
    assertThat(figure(fair, "/fairness/cost_mw"))
        .isCloseTo(IPOPT_OBJECTIVE_MW - figure(fair, "/objective_mw"), within(0.01));
    assertThat(json("--config", file, "--no-fair").get("fairness").isNull()).isTrue();
    assertThat(solve("--fair").out()).contains("Every site has at least", "Fairness costs");
  }

  @Test
  void noFinishLeavesOutTheNewtonSteps() {
    assertThat(json().at("/finish/steps").asInt()).isPositive();
    assertThat(json("--no-finish").get("finish").isNull()).isTrue();
  }

  @Test
  void infeasibleExitsThreeAndNamesTheBuses() throws IOException {
    Path sites = Files.writeString(folder.resolve("pv.csv"), "bus,capacity_mw\n2,0.1\n");
    Run run = headroom("solve", FEEDER, "--pv", sites, "--json", "-");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.json().get("status").textValue()).isEqualTo("infeasible");
    assertThat(run.json().get("violations").findValuesAsText("at")).contains("18");
    assertThat(run.err()).contains(run.json().get("message").textValue());
    assertThat(headroom("solve", FEEDER, "--pv", sites).out())
        .startsWith("Infeasible")
        .contains("lower voltage limit at bus 18")
        .doesNotContain("Set points");
  }

  @Test
  void outOfRoundsOrTimeExitsFour() {
    for (String limit : List.of("--max-rounds=1", "--time-limit=1ns")) {
      Run run = solve(limit, "--no-finish", "--json", "-");
      assertThat(run.exit()).isEqualTo(4);
      assertThat(run.json().get("status").textValue()).isEqualTo("not-converged");
      assertThat(solve(limit, "--no-finish").out()).startsWith("Not converged");
    }
    assertThat(figure(json("--time-limit", 90), "/settings/time_limit_seconds")).isEqualTo(90);
  }

  @Test
  void relaxationsClaimStandsBesideItsPowerFlow() {
    Run run = solve("--method", "socr");
    assertThat(run.exit()).isEqualTo(4);
    assertThat(run.out())
        .startsWith("Limits violated")
        .containsPattern("Claimed +Power flow")
        .containsPattern("Highest voltage, p.u. +1\\.0500 +1\\.(0[6-9]|1)");
  }

  @Test
  void missingLibraryExitsFiveWithNoResult() {
    Path json = folder.resolve("out.json");
    Run run = solve("--solver", "scs", "--scs-library", folder.resolve("none.so"), "--json", json);
    assertThat(run.exit()).isEqualTo(5);
    assertThat(run.err()).contains("none.so");
    assertThat(json).doesNotExist();
  }

  @Test
  void feederWithoutSitesAsksForThem() {
    Run run = headroom("solve", FEEDER);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no PV sites", "--pv");
  }

  @Test
  void traceHasALineForEachRoundOfEachRepeat() throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    JsonNode result = json("--repeat", 3, "--trace", trace);
    assertThat(result.get("repeat_seconds")).hasSize(3);
    List<String> lines = Files.readAllLines(trace);
    assertThat(lines).hasSize(3 * result.get("rounds").asInt());
    JsonNode last = new ObjectMapper().readTree(lines.get(lines.size() - 1));
    assertThat(last.get("repeat").asInt()).isEqualTo(3);
    assertThat(last.get("round")).isEqualTo(result.get("rounds"));
  }

  @Test
  void progressShowsOnATerminalAndIsTakenAway() {
    assertThat(Run.onTerminal("solve", FEEDER, "--pv", SITES).err())
        .startsWith("\rround 1: objective")
        .endsWith(" \r");
  }

  @Test
  void namesStayText() throws IOException {
    Path sites =
        Files.writeString(folder.resolve("pv.csv"), "name,bus,capacity_mw\n=Å\033[2J1,6,1\n");
    Path csv = folder.resolve("out.csv");
    Run run = headroom("solve", FEEDER, "--pv", sites, "--vmin", 0.9, "--csv", csv);
    assertThat(run.out()).contains("=Å\\u001b[2J1");
    assertThat(Files.readAllLines(csv).get(1)).startsWith("6,'=Å\\u001b[2J1,").endsWith(",solved");
  }

  private static Run solve(Object... options) {
    return headroom(
        Stream.concat(Stream.of("solve", FEEDER, "--pv", SITES), Stream.of(options)).toArray());
  }

  private static JsonNode json(Object... options) {
    Run run = solve(Stream.concat(Stream.of(options), Stream.of("--json", "-")).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return run.json();
  }

  private static double figure(JsonNode node, String pointer) {
    assertThat(node.at(pointer).isNumber()).as(pointer).isTrue();
    return node.at(pointer).asDouble();
  }

  private static double largest(JsonNode result, String list, String key) {
    return result.get(list).findValues(key).stream()
        .mapToDouble(value -> Math.abs(value.asDouble()))
        .max()
        .orElseThrow();
  }
}
