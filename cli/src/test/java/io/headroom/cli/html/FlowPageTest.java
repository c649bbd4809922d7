package io.headroom.cli.html;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** The page of {@code flow}, and through it the diagram and tables that all pages share. */
class FlowPageTest {
  @RegisterExtension final Browser browser = new Browser();
  @TempDir Path folder;

  @Test
  void itOpensWithTheVerdictAndMarksEachBrokenLimit() {
    browser.open("flow", FEEDER);

    assertThat(browser.answer())
        .isEqualTo("The feeder breaks the lower voltage limit at 21 buses.");
    assertThat(browser.texts(".tiles dd")).contains("0.9131 p.u.at bus 18");
    assertThat(browser.marks(".drawing .marked")).isEqualTo(21);
  }

  @Test
  void tablesSortFilterAndTurnPages() {
    browser.open("flow", FEEDER);

    browser.press("Buses", "Voltage (p.u.)");
    assertThat(browser.column("Buses", 1)).startsWith("18", "17", "16");
    browser.press("Buses", "Voltage (p.u.)");
    assertThat(browser.column("Buses", 1)).startsWith("1", "2", "19");
    browser.press("Buses", "Bus");
    browser.press("Buses", "Next");
    assertThat(browser.column("Buses", 1)).startsWith("13", "14");
    browser.section("Buses").findElement(By.tagName("input")).sendKeys("32");
    assertThat(browser.column("Buses", 1))
        .as("32, and 33 that it feeds")
        .containsExactly("32", "33");
  }

  @Test
  void theDiagramChangesItsColouringAndTellsOfABusUnderThePointer() {
    browser.open("flow", FEEDER, "--pv", SITES, "--default-rating", 20);

    browser.press("The feeder", "Loading");
    assertThat(browser.section("The feeder").findElement(By.className("legend")).getText())
        .contains("Loading", "100%");
    new Actions(browser.driver()).moveToElement(browser.find(".drawing .source")).perform();
    assertThat(browser.texts(".tooltip div")).containsExactly("Bus 1", "Voltage: 1.0000 p.u.");
  }

  @Test
  void aDoubleClickZoomsInAndADragMovesAlongTheFeeder() throws IOException {
    browser.open("flow", feeder(60, bus -> bus - 1));
    assertThat(browser.texts(".label")).isEmpty();

    new Actions(browser.driver()).doubleClick(browser.find(".drawing")).perform();
    assertThat(browser.texts(".label")).contains("30").doesNotContain("47");
    new Actions(browser.driver()).dragAndDropBy(browser.find(".drawing"), -400, 0).perform();
    assertThat(browser.texts(".label")).contains("47").doesNotContain("25");
  }

  @Test
  void aPrintHasEveryRowOfAShortTable() throws IOException {
    browser.open("flow", FEEDER, "--pv", SITES);
    browser
        .driver()
        .executeScript(
            "addEventListener('beforeprint', () => { window.printed ="
                + " document.querySelectorAll('[aria-label=Buses] tbody tr').length })");

    String pdf = browser.driver().print(new PrintOptions()).getContent();

    Files.write(Browser.PAGES.resolve("flow.pdf"), Base64.getDecoder().decode(pdf));
    assertThat(browser.driver().executeScript("return window.printed")).isEqualTo(33L);
    assertThat(browser.column("Buses", 1)).hasSize(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chain", "star", "bush"})
  void tenThousandBusesMakeASmallDocumentInWhichEachCanBeFound(String shape) throws IOException {
    IntUnaryOperator parent =
        switch (shape) {
          case "chain" -> bus -> bus - 1;
          case "star" -> bus -> 1;
          default -> bus -> bus % 7 == 0 ? bus / 3 : bus - 1;
        };
    browser.open("flow", feeder(10_000, parent));

    assertThat(browser.marks(".drawing .trace")).as("branches drawn").isEqualTo(9_999);
    assertThat(browser.driver().findElements(By.cssSelector("*"))).hasSizeLessThan(1_000);
    browser.find("[aria-label='Find a bus']").sendKeys("9876");
    assertThat(browser.texts(".drawing .label")).contains("9876");
    assertThat(browser.marks(".found")).isEqualTo(1);
    browser.press("The feeder", "Fit");
    assertThat(browser.texts(".drawing .label")).isEmpty();
  }

  @Test
  void noBusOfTheDiagramSitsOnAnothersBranch() throws IOException {
    browser.open("flow", feeder(300, bus -> bus % 4 == 0 ? 1 + (bus * 37) % (bus - 1) : bus - 1));

    String wiresOnEachBus =
        """
        const wires = [...document.querySelectorAll(".drawing .trace")]
          .flatMap((path) => path.getAttribute("d").split("M").filter((d) => d.includes("L")))
          .map((d) => d.split("L").map((point) => point.split(",").map(Number)));
        const on = (p, a, b) => p.every((at, i) => (at - a[i]) * (at - b[i]) <= 0);
        const passes = (bus) => ([from, corner, to]) =>
          !on(bus, from, from) && (on(bus, from, corner) || on(bus, corner, to));
        return wires.map(([, , bus]) => wires.filter(passes(bus)).length);
        """;
    assertThat((List<?>) browser.driver().executeScript(wiresOnEachBus))
        .hasSize(299)
        .allMatch(count -> count.equals(1L));
  }

  @ParameterizedTest
  @CsvSource({
    "flow, The feeder keeps every limit.",
    "map, The feeder has no bus to map beside its sources."
  })
  void aLoneSourceHasAPageToo(String command, String answer) throws IOException {
    browser.open(command, feeder(1, bus -> 1));

    assertThat(browser.answer()).isEqualTo(answer);
  }

  private Path feeder(int buses, IntUnaryOperator parent) throws IOException {
    StringBuilder text = new StringBuilder("mpc.baseMVA = 10;\nmpc.bus = [\n");
    for (int bus = 1; bus <= buses; bus++) {
      text.append(bus + (bus == 1 ? " 3" : " 1") + " 1e-4 0 0 0 1 1 0 11 1 1.1 0.9;\n");
    }
    text.append("];\nmpc.gen = [1 0 0 10 -10 1 10 1 10 0];\nmpc.branch = [\n");
    for (int bus = 2; bus <= buses; bus++) {
      text.append(parent.applyAsInt(bus) + " " + bus + " 1e-4 1e-4 0 0 0 0 0 0 1;\n");
    }
    return Files.writeString(folder.resolve("feeder.m"), text + "];\n");
  }
}
