package io.headroom.cli.html;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The pages that show several solves. */
class RunsPageTest {
  @RegisterExtension final Browser browser = new Browser();

  @Test
  void aComparisonNamesTheMethodThatThePowerFlowRejects(@TempDir Path folder) throws IOException {
    Path sites = Files.writeString(folder.resolve("pv.csv"), "bus,capacity_mw\n18,9\n33,9\n");

    browser.open("compare", FEEDER, "--pv", sites, "--methods", "socr,esr");

    assertThat(browser.answer())
        .startsWith("M3 keeps every limit")
        .contains("a power flow rejects the dispatch of M1");
    assertThat(browser.column("Results", 2)).containsExactly("limits violated", "solved");
    assertThat(browser.texts("h3")).containsExactly("M1 (socr)", "M3 (esr)");
    assertThat(browser.texts(".axis-title"))
        .contains("Claimed by the method (p.u.)", "Error (p.u.)", "Primal residual", "PV (MW)");
  }

  @Test
  void aSweepAnswersFromItsVerifiedRunsAlone() {
    browser.open("sweep", FEEDER, "--pv", SITES, "--vary", "load-scale=0.5,1,3");

    assertThat(browser.answer())
        .startsWith("As load-scale varies, the sites can feed in from ")
        .endsWith(" MW (at 0.5) to 9.992 MW (at 1).");
    assertThat(browser.column("Runs", 2)).containsExactly("solved", "solved", "infeasible");
    assertThat(browser.texts(".badge")).containsExactly("1 run without a verified dispatch");
  }

  @Test
  void aSimulationListsItsRuns() {
    browser.open("simulate", FEEDER, "--pv", SITES, "--runs", 3);

    assertThat(browser.texts(".badge"))
        .containsExactly("3 of 3 runs solved, but no branch is rated");
    assertThat(browser.column("Runs", 4)).containsExactly("yes", "yes", "yes");
  }
}
