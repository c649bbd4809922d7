package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Public networks, which the project does not hold. Each test skips without its files. */
class PublicNetworksTest {
  @Test
  void everyReferenceFeederHasItsVoltages() throws IOException {
    for (Path file : jsonFiles(Folders.shared("reference"))) {
      JsonNode reference = new ObjectMapper().readTree(file.toFile());
      Flows flows = Flows.of(Inputs.feeder(Folders.shared(reference.get("feeder").asText())));
      for (var bus : reference.get("vm_pu").properties()) {
        assertThat(flows.vmPu(bus.getKey()))
            .as("%s, bus %s", file, bus.getKey())
            .isCloseTo(bus.getValue().asDouble(), within(1e-6));
      }
    }
  }

  @Test
  void oberrheinHasItsLoadings() throws IOException {
    Path file = Folders.shared("feeders/pandapower/mv_oberrhein.json");
    new NetJson(file).assertSolvedAlike(Inputs.feeder(file));
  }

  @Test
  void schutterwaldIsSolvedWithItsLoopClosedOrOpen() {
    Feeder feeder = Inputs.feeder(Folders.shared("feeders/pandapower/lv_schutterwald.json"));
    assertThat(Flows.of(feeder).buses()).hasSize(2940);
    assertThat(Flows.of(feeder.withOpen(List.of("line:8820"))).buses()).hasSize(2940);
  }

  @Test
  void networksSavedAfterRunppHaveTheirResults() throws IOException {
    String folder = System.getProperty("headroom.networks", "");
    assumeFalse(
        folder.isEmpty(), "set -Dheadroom.networks=DIR to a folder of solved pandapower networks");
    SoftAssertions all = new SoftAssertions();
    for (Path file : jsonFiles(Path.of(folder))) {
      all.assertThatCode(() -> new NetJson(file).assertSolvedAlike(Inputs.feeder(file)))
          .as(file.toString())
          .doesNotThrowAnyException();
    }
    all.assertAll();
  }

  private static List<Path> jsonFiles(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".json")).sorted().toList();
      assertThat(files).isNotEmpty();
      return files;
    }
  }
}
