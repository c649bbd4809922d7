package io.headroom.cli.html;

import static io.headroom.cli.Run.FEEDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MapPageTest {
  private static final String TABLE = "Capacity by bus";

  @RegisterExtension final Browser browser = new Browser();

  @Test
  void theBusWithLeastRoomComesFirst() {
    JsonNode map = browser.open("map", FEEDER, "--load-scale", 0.3, "--default-rating", 5).json();

    JsonNode bus18 = map.get("buses").get(16);
    assertThat(browser.answer())
        .matches("The room for new PV ranges from [.0-9]+ MW at bus 18 to [.0-9]+ MW at bus \\d+.");
    assertThat(browser.column(TABLE, 1)).startsWith(bus18.get("bus").asText());
    assertThat(Double.parseDouble(browser.column(TABLE, 2).get(0)))
        .isCloseTo(bus18.get("capacity_mw").asDouble(), within(5e-4));
    assertThat(browser.texts(".legend > span")).contains("Voltage band", "Rating");
  }

  @Test
  void aFeederThatSagsAlreadyHasNoRoomForLoad() {
    browser.open("map", FEEDER, "--kind", "load");

    assertThat(browser.answer()).contains("new load").contains("0 MW");
    assertThat(browser.column(TABLE, 3)).containsOnly("Existing violation");
    assertThat(browser.column("Broken limits", 2)).startsWith("Bus 18");
  }
}
