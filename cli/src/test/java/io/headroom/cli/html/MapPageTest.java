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
        .matches(
            "Half of the 32 buses can take at least [.0-9]+ MW of new PV; the least is [.0-9]+ MW, at bus 18.");
    assertThat(browser.column(TABLE, 1)).startsWith(bus18.get("bus").asText());
    assertThat(Double.parseDouble(browser.column(TABLE, 2).get(0)))
        .isCloseTo(bus18.get("capacity_mw").asDouble(), within(5e-4));
    assertThat(browser.texts(".legend > span")).contains("Voltage band", "Rating");
  }

  @Test
  void aFeederThatSagsAlreadyHasNoRoomForLoad() {
    browser.open("map", FEEDER, "--kind", "load");

    assertThat(browser.answer()).isEqualTo("32 of the 32 buses have no room for new load.");
    assertThat(browser.texts(".legend > span")).contains("No room");
    assertThat(browser.marks(".strip")).isEqualTo(1);
    assertThat(browser.column(TABLE, 3)).containsOnly("Existing violation");
    assertThat(browser.column("Broken limits", 2)).startsWith("Bus 18");
  }
}
