package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static io.headroom.cli.Run.headroom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlowCommandTest {
  @TempDir Path folder;

  @Test
  void givesBaranAndWusLossesAndLowestVoltage() {
    JsonNode result = headroom("flow", FEEDER, "--json", "-").json();
    assertThat(result.get("loss_mw").asDouble()).isCloseTo(0.20268, within(1e-5));
    assertThat(result.at("/buses/17/bus").textValue()).isEqualTo("18");
    assertThat(result.at("/buses/17/vm_pu").asDouble()).isCloseTo(0.91309, within(1e-5));
    assertThat(result.get("branches")).hasSize(32);
    assertThat(result.at("/buses/0/vmax_pu").isNull()).as("a source has no band").isTrue();
  }

  @Test
  void brokenLimitsAreListedAndAreNoError() {
    Run run = headroom("flow", FEEDER);
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("does not keep its limits", "lower voltage limit at bus 18");
    assertThat(headroom("flow", FEEDER, "--vmin", 0.9).out()).contains("keeps every limit");
  }

  @Test
  void sitesRunAtFullOutput() {
    JsonNode result = headroom("flow", FEEDER, "--pv", SITES, "--json", "-").json();
    assertThat(result.get("import_mw").asDouble() - result.get("loss_mw").asDouble())
        .isCloseTo(3.715 - 12.5, within(1e-6));
  }

  @Test
  void optionsOfASolveAreTakenWithAWarning() {
    Run run = headroom("flow", FEEDER, "--power-factor", 0.9, "--min-share", 0.1, "--fair");
    assertThat(run.out()).isEqualTo(headroom("flow", FEEDER).out());
    assertThat(run.err()).contains("no effect");
  }

  @Test
  void openBranchCutsOffWhatIsBehindIt() {
    Run run = headroom("flow", FEEDER, "--open", "18-17", "--json", "-");
    assertThat(run.json().get("buses").findValuesAsText("bus")).hasSize(32).doesNotContain("18");
    assertThat(run.err()).startsWith("warning: ").contains("18");
    assertThat(run.json().get("warnings")).hasSize(1);
  }

  @Test
  void tableHasEachBusWithTheBranchThatFeedsIt() {
    List<String> rows =
        headroom("flow", FEEDER, "--default-rating", 5, "--csv", "-").out().lines().toList();
    assertThat(rows).hasSize(34);
    assertThat(rows.get(1)).isEqualTo("1,1.0,0.0,,,,,,");
    // 3.918 MW and 2.435 Mvar leave the source at 1 p.u.
    assertThat(Double.parseDouble(rows.get(2).split(",", -1)[8])).isCloseTo(0.9226, within(1e-4));
  }

  @Test
  void optionsOverrideTheSettingsFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.conf"), "headroom.study { load-scale = 0, vmin = 0.8 }");
    JsonNode result =
        headroom("flow", FEEDER, "--load-scale", 1, "--config", file, "--json", "-").json();
    assertThat(result.get("loss_mw").asDouble()).isCloseTo(0.20268, within(1e-5));
    assertThat(result.at("/buses/1/vmin_pu").asDouble()).isEqualTo(0.8);
  }

  @Test
  void branchTableIsNamedOrFoundAndNeverOverwritten() throws IOException {
    Path buses =
        Files.writeString(
            folder.resolve("buses.csv"), "bus,kv,type,load_kw\na,10,source,0\nb,10,load,100\n");
    Path branches =
        Files.writeString(folder.resolve("branches.csv"), "from,to,r_ohm,x_ohm\na,b,1,1\n");
    assertThat(headroom("flow", buses, "--csv", branches).err()).contains("would overwrite");
    Run found = headroom("flow", buses);
    assertThat(found.out()).contains("2 buses");
    Path renamed = Files.move(branches, folder.resolve("export.csv"));
    assertThat(headroom("flow", buses, "--branches", renamed).out().replace(", " + renamed, ""))
        .isEqualTo(found.out());
  }

  @Test
  void bandThatIsUpsideDownIsRefused() {
    Run run = headroom("flow", FEEDER, "--vmin", 1.1, "--vmax", 0.9);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("must not be above vmax");
  }

  @Test
  void collapseIsBadInputAndPrintsNoNumbers() {
    Run run = headroom("flow", FEEDER, "--load-scale", 100, "--json", "-");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("ieee33.m").doesNotContain("NaN");
  }

  @Test
  void controlCharactersInAnErrorAreEscaped() {
    Run run = headroom("flow", FEEDER, "--open", "\033[2J\u202e");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("\\u001b[2J\\u202e");
  }

  @Test
  void neitherFlowNorHelpLoadsAnActorSystem() throws Exception {
    for (Object[] args : new Object[][] {{"flow", FEEDER}, {"--help"}, {"solve", "--help"}}) {
      Run run = Run.of(Run.process(List.of("-verbose:class"), args));
      assertThat(run.exit()).isZero();
      assertThat(run.out()).contains("io.headroom.cli.Main").doesNotContain("ActorSystemImpl");
    }
  }
}
