package io.headroom.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.headroom.cli.Rings;
import io.headroom.cli.Run;
import io.headroom.cli.output.Text;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The pages of {@code connect} and {@code risk}, and what all pages do with names and coordinates.
 */
class PlanningPagesTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)></script>";

  @RegisterExtension final Browser browser = new Browser();
  @TempDir Path folder;

  @Test
  void aRequestThatDoesNotFitOpensWithNoAndListsItsRemedies() {
    browser.open("connect", Run.FEEDER, "--load-scale", 0.3, "--bus", 18, "--mw", 1.5);

    assertThat(browser.answer())
        .isEqualTo("No: of 1.5 MW at bus 18, 1.151 MW fits. The limit is voltage band at bus 18.");
    assertThat(browser.section("What would make them fit").getText())
        .contains("power factor", "upper voltage limit");
    assertThat(browser.texts(".assumed dt"))
        .containsExactly(
            "Files", "Load", "Voltage band", "Ratings", "Controls", "Existing generation", "Date");
    assertThat(browser.texts(".assumed dd"))
        .contains("30% of the file's 3.715 MW", "no branch is rated");
  }

  @Test
  void riskChartsTheChanceOfAViolation() {
    JsonNode risk =
        browser
            .open("risk", Run.FEEDER, "--load-scale", 0.3, "--site-kw", 250, "--samples", 100)
            .json();

    assertThat(browser.answer())
        .contains(Text.digits(risk.get("p5_mw").asDouble(), 4) + " MW connects");
    assertThat(browser.section("The chance of a violation").getText())
        .contains("Connected PV (MW)");
    assertThat(browser.column("What breaks first", 2))
        .startsWith("Bus " + risk.at("/limits/0/at").asText());
  }

  @Test
  void aFeederWithCoordinatesIsDrawnByThemWithNorthUpAndItsRingClosed() throws IOException {
    browser.open("flow", ring());

    String southOfTheSource =
        "const y = (d) => Number(d.split(/[,Lh]/)[1]); const source = y(document.querySelector('.drawing .source').getAttribute('d'));"
            + " return [...document.querySelectorAll('.drawing .trace')].flatMap((p) => p.getAttribute('d').split('M')).filter((d) => d.includes('h') && y(d) > source + 50).length";
    assertThat(browser.driver().executeScript(southOfTheSource)).isEqualTo(2L);
    assertThat(browser.marks(".drawing .trace")).as("three branches and three buses").isEqualTo(6);
    assertThat(browser.section("Voltage along the feeder").getText()).contains("(km)");
    browser.press("The feeder", "Diagram");
    assertThat(browser.marks(".drawing .trace")).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "map", "connect --bus B --mw 99", "risk --site-kw 9000"})
  void aNameWithMarkupStaysTextAndCanBeFound(String command) throws IOException {
    List<Object> args = new ArrayList<>(List.of(command.split(" ", -1)));
    args.add(ring());
    browser.open(args.toArray());

    assertThat(browser.texts("img")).isEmpty();
    browser.find("[aria-label='Find a bus']").sendKeys(MARKUP);
    assertThat(browser.marks(".found")).isEqualTo(1);
  }

  @Test
  void anUnbalancedFeederShowsEachPhase() {
    browser.open("flow", Folders.project("examples/ieee13.dss"));

    assertThat(browser.section("Voltage along the feeder").getText())
        .contains("Phase a", "Phase b", "Phase c");
    assertThat(browser.section("Branches").getText()).contains("Phase c (A)");
    assertThat(browser.column("Controls", 3)).hasSize(3).allMatch(cell -> cell.startsWith("tap "));
  }

  private Path ring() throws IOException {
    return Rings.write(folder, MARKUP, 7.8, 48.4);
  }
}
