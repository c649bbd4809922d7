package io.headroom.cli.html;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

class SolvePageTest {
  @RegisterExtension final Browser browser = new Browser();
  @TempDir Path folder;

  @Test
  void aSolvedStudyOpensWithItsTotalAndWhatStopsMore() {
    JsonNode result = browser.open("solve", FEEDER, "--pv", SITES).json();

    assertThat(browser.answer())
        .startsWith("The 7 sites can feed in 9.99")
        .contains("MW of 12.5 MW, held back by the upper voltage limit at ");
    assertThat(browser.texts(".badge"))
        .containsExactly("Verified by a power flow, but no branch is rated");
    assertThat(browser.marks(".drawing .site-output")).isEqualTo(7);
    assertThat(browser.marks(".drawing .marked")).isEqualTo(result.get("binding").size());
    assertThat(browser.column("What stops more", 4))
        .isNotEmpty()
        .allMatch(worth -> worth.endsWith(" MW per 0.01 p.u."));
    assertThat(browser.texts(".axis-title")).contains("Voltage (p.u.)", "Residual", "Round");
  }

  @Test
  void aBindingRatingColoursTheFeederByLoading() {
    browser.open("solve", FEEDER, "--pv", SITES, "--default-rating", 4);

    assertThat(browser.answer()).contains("the rating of branch 1-2");
    assertThat(browser.texts("[aria-pressed=true]")).containsExactly("Loading");
  }

  @Test
  void aFairStudyStatesTheShareThatEverySiteHas() {
    JsonNode result = browser.open("solve", FEEDER, "--pv", SITES, "--fair").json();

    String share =
        browser.find(".lead").getText().replaceAll("(?s)Every site has at least (.*?)%.*", "$1");
    assertThat(Double.parseDouble(share))
        .isCloseTo(100 * result.at("/fairness/share").asDouble(), within(0.05));
    assertThat(browser.texts(".tiles dt")).contains("Common share");
  }

  @Test
  void anInfeasibleStudyOffersNoTotal() throws IOException {
    browser.open("solve", FEEDER, "--pv", sites("Shed,2,0.1"));

    assertThat(browser.answer()).startsWith("No PV dispatch keeps the limits");
    assertThat(browser.texts(".badge")).containsExactly("Infeasible");
    assertThat(browser.texts(".tiles dt")).doesNotContain("PV feed-in");
    assertThat(browser.column("Broken limits", 2)).startsWith("Bus 18");
  }

  @Test
  void aSolveThatRanOutOfRoundsSaysSo() {
    browser.open("solve", FEEDER, "--pv", SITES, "--load-scale", 0.1, "--max-rounds", 1);

    assertThat(browser.answer()).startsWith("The solve stopped");
    assertThat(browser.texts(".badge")).containsExactly("Not converged");
  }

  @Test
  void aRelaxationsRejectedDispatchIsNotOfferedForUse() throws IOException {
    browser.open("solve", FEEDER, "--pv", sites("A,18,9\nB,33,9"), "--method", "socr");

    assertThat(browser.answer()).startsWith("This dispatch cannot be used");
    assertThat(browser.section("Sites").getText()).contains("Do not use them");
  }

  @Test
  void markupInNamesStaysText() throws IOException {
    String name = "</script><img src=x onerror=alert(1)><!-- &amp; <b>Søn</b>";
    Path feeder = Files.copy(FEEDER, folder.resolve("a&lt;b.m"));

    browser.open("solve", feeder, "--pv", sites(name + ",1,1\n<i>x</i>,18,5"), "--vmin", 0.9);
    new Actions(browser.driver()).moveToElement(browser.find(".drawing .source")).perform();

    assertThat(browser.column("Sites", 1)).containsExactly(name, "<i>x</i>");
    assertThat(browser.texts(".site-name")).contains("<i>x</i>");
    assertThat(browser.texts(".tooltip div")).contains(name + ": 1 MW of 1 MW");
    assertThat(browser.driver().getTitle()).isEqualTo("Hosting capacity: a&lt;b.m");
    assertThat(browser.driver().findElements(By.cssSelector("img, b, i"))).isEmpty();
  }

  private Path sites(String rows) throws IOException {
    return Files.writeString(folder.resolve("pv.csv"), "name,bus,capacity_mw\n" + rows + "\n");
  }
}
