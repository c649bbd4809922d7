package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsCommandTest {
  /** IPOPT's objective for the 33-bus example. */
  private static final double BEST_MW = 9.588512;

  private static final double RELAXED_MW = 10.49346;

  @Test
  void compareShowsThatOnlyTheRefinedMethodsKeepTheLimits() {
    NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
    Run run = run("compare", "--json", "-");
    assertThat(run.exit()).isZero();
    List<JsonNode> methods = run.json().get("methods").valueStream().toList();
    assertThat(methods.stream().map(m -> m.get("method").asText() + " " + m.get("status").asText()))
        .containsExactly("socr limits-violated", "sdr limits-violated", "esr solved", "sdp solved");
    for (JsonNode relaxed : methods.subList(0, 2)) {
      assertThat(relaxed.at("/claim/objective_mw").asDouble())
          .isCloseTo(RELAXED_MW, withinPercentage(0.01));
    }
    for (JsonNode refined : methods.subList(2, 4)) {
      assertThat(refined.get("objective_mw").asDouble()).isCloseTo(BEST_MW, withinPercentage(0.01));
      assertThat(refined.get("relative_error_percent").asDouble()).isLessThan(0.001);
    }
  }

  @Test
  void compareRunsTheNamedMethodsWithoutScs() {
    Run run = run("compare", "--methods", "socr,ESR", "--scs-library", "absent.so");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).startsWith("Solved and verified by esr.").contains("M1 socr", "M3 esr");
  }

  @ParameterizedTest
  @CsvSource({
    "compare, --solver=tree",
    "solve, --solver=scs",
    "solve, --method=sdr",
    "solve, --method=sdp",
    "sweep, '--vary=solver=tree,scs'"
  })
  void withNoLibraryACommandExitsFiveAndSaysHowToGetOne(String command, String option) {
    Run run = run(command, option, "--scs-library", "absent.so");
    assertThat(run.exit()).isEqualTo(5);
    assertThat(run.err()).contains("absent.so", "scripts/setup-scs");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aSweepGivesWhatSeparateSolvesGive() {
    JsonNode runs = run("sweep", "--vary", "band=0.9:1.03, 0.95:1.05", "--json", "-").json();
    JsonNode alone = run("solve", "--vmin", 0.9, "--vmax", 1.03, "--json", "-").json();
    assertThat(runs.at("/runs/0/sites")).isEqualTo(alone.get("sites"));
    assertThat(runs.at("/runs/1/value").asText()).isEqualTo("0.95:1.05");
    assertThat(runs.at("/runs/1/objective_mw").asDouble())
        .isCloseTo(BEST_MW, withinPercentage(0.01));
  }

  @Test
  void aSweepGoesOnPastAnInfeasibleValue() {
    Run run = run("sweep", "--vary", "load-scale=3,1", "--csv", "-");
    assertThat(run.exit()).isZero();
    assertThat(run.out().lines().map(line -> line.replaceAll("^([^,]*,[^,]*),.*", "$1")))
        .containsExactly("load_scale,status", "3,infeasible", "1,solved");
    assertThat(run("sweep", "--vary", "load-scale=3").exit()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vmax | OPTION=A,B,C",
        "colour=1,2 | choose from band, default-rating",
        "vmax=1.05,high | vmax=high: 'high' is not a number",
        "vmax=1.05, | is not a number",
        "power-factor=1,2 | at most 1",
        "load-scale=1,90 | load-scale=90: ",
        "rho=1,-1 | above 0",
        "band=0.95 | VMIN:VMAX",
        "band=1.05:0.95 | band=1.05:0.95"
      })
  void aBadSweepIsRefusedWithItsCause(String vary, String message) {
    Run run = run("sweep", "--vary", vary);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static Run run(String command, Object... options) {
    return Run.headroom(
        Stream.concat(Stream.of(command, FEEDER, "--pv", SITES), Stream.of(options)).toArray());
  }
}
