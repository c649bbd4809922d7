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
import org.openqa.selenium.interactions.Actions;

class SchedulePageTest {
  private static final String INFEASIBLE = ".hours[fill='#16222e']";

  @RegisterExtension final Browser browser = new Browser();
  @TempDir Path folder;

  @Test
  void theCalendarPutsCurtailmentAtItsDayAndHour() throws IOException {
    schedule(0.3);

    assertThat(browser.answer())
        .startsWith("The sites lose ")
        .contains("of 12.5 MWh; the limit reached most often is the upper voltage limit at bus");
    assertThat(browser.marks(".hours")).isEqualTo(48);
    assertThat(browser.marks(INFEASIBLE)).isZero();
    new Actions(browser.driver()).moveToElement(browser.find(".hours[fill^=rgb]")).perform();
    assertThat(browser.texts(".tooltip div")).startsWith("2025-06-02, 12:00 to 13:00");
    assertThat(browser.column("Hours at each limit", 3)).isNotEmpty().containsOnly("1.00");
  }

  @Test
  void anInfeasibleStepIsInTheAnswerAndThePicture() throws IOException {
    schedule(1);

    assertThat(browser.answer()).endsWith("was found for 1 step.");
    assertThat(browser.marks(INFEASIBLE)).isEqualTo(1);
    assertThat(browser.column("Steps without a verified dispatch", 3))
        .containsExactly("infeasible");
  }

  /** Two days of light load, but for the first evening, with sun only at the second noon. */
  private void schedule(double eveningLoad) throws IOException {
    StringBuilder rows = new StringBuilder("time,load,sun\n");
    for (int hour = 0; hour < 48; hour++) {
      rows.append("2025-06-0%d %02d:00,".formatted(1 + hour / 24, hour % 24));
      rows.append((hour == 19 ? eveningLoad : 0.3) + (hour == 36 ? ",1\n" : ",0\n"));
    }
    Path file = Files.writeString(folder.resolve("profile.csv"), rows);
    browser.open(
        "schedule",
        FEEDER,
        "--pv",
        SITES,
        "--load-profile",
        file + ":load",
        "--pv-profile",
        file + ":sun");
  }
}
