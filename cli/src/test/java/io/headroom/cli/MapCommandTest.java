package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.headroom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapCommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"map-33", "map-533", "map-1197"})
  void matchesTheReferenceMaps(String name) throws IOException {
    JsonNode reference =
        new ObjectMapper().readTree(Folders.shared("reference/maps/" + name + ".json").toFile());
    List<Object> args =
        new ArrayList<>(
            List.of("map", Folders.shared(reference.get("feeder").asText()), "--json", "-"));
    for (var option : reference.get("options").properties()) {
      args.addAll(List.of("--" + option.getKey(), option.getValue().asText()));
    }
    JsonNode buses = headroom(args.toArray()).json().get("buses");
    assertThat(buses).hasSize(reference.get("buses").size());
    for (JsonNode bus : buses) {
      JsonNode expected = reference.get("buses").get(bus.get("bus").asText());
      double mw = expected.get("capacity_mw").asDouble();
      assertThat(bus.get("capacity_mw").asDouble())
          .as("%s", bus)
          .isCloseTo(mw, within(1e-4 * mw + 1e-6));
      assertThat(bus.get("limit")).as("%s", bus).isEqualTo(expected.get("limit"));
    }
  }

  @Test
  void aSiteOfTheMappedSizeJustReachesTheLimit(@TempDir Path folder) throws IOException {
    JsonNode bus =
        headroom("map", FEEDER, "--load-scale", 0.3, "--json", "-").json().at("/buses/16");
    assertThat(
            List.of(
                bus.get("bus").asText(), bus.get("limit").asText(), bus.get("limit_at").asText()))
        .containsExactly("18", "voltage", "18");
    Path sites =
        Files.writeString(
            folder.resolve("pv.csv"), "bus,capacity_mw\n18," + bus.get("capacity_mw"));
    JsonNode flow =
        headroom("flow", FEEDER, "--load-scale", 0.3, "--pv", sites, "--json", "-").json();
    assertThat(flow.at("/buses/17/vm_pu").asDouble()).isCloseTo(1.05, within(1e-8));
  }

  @Test
  void theTableNamesEachCriterion() {
    Run run =
        headroom(
            "map",
            FEEDER,
            "--load-scale",
            0.3,
            "--max-voltage-change",
            0.03,
            "--max-reverse-flow",
            0,
            "--csv",
            "-");
    assertThat(run.out())
        .startsWith("bus,capacity_mw,q_mvar,limit,limit_at,limit_on\n")
        .contains(",reverse-flow,1,bus", ",voltage-change,18,bus")
        .hasLineCount(33);
  }

  @Test
  void aSaggingFeederHasNoRoomForLoadAndTheSummarySaysWhy() {
    Run run = headroom("map", FEEDER, "--kind", "load");
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains(
            "no room for new load",
            "existing-violation for 32 buses",
            "lower voltage limit at bus 18");
  }
}
