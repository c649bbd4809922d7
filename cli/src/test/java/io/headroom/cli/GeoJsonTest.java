package io.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonTest {
  private static final String NAME = "<b>'Mill' & Co</b>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "flow, vm_pu",
    "map, capacity_mw",
    "connect --bus B --mw 1, granted_mw",
    "solve --pv SITES, p_mw"
  })
  void eachBusIsAPointWithItsRowAndEachBranchALine(String command, String column)
      throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "bus,capacity_mw\nB,1\n");
    List<Object> args = new ArrayList<>(List.of(command.split(" ", -1)));
    args.replaceAll(word -> word.equals("SITES") ? sites : word);
    args.addAll(List.of(Rings.write(folder, NAME, 7.8, 48.4), "--geojson", "-"));
    Run run = Run.headroom(args.toArray());

    assertThat(run.err()).isEmpty();
    JsonNode features = run.json().get("features");
    assertThat(features.valueStream().map(one -> one.at("/geometry/type").asText()))
        .containsExactly("Point", "Point", "Point", "LineString", "LineString", "LineString");
    assertThat(features.at("/0/geometry/coordinates").toString()).isEqualTo("[7.8,48.4]");
    assertThat(features.at("/2/properties/name").asText()).isEqualTo(NAME);
    assertThat(features.at("/2/properties/" + column).asDouble()).isPositive();
    assertThat(features.at("/3/geometry/coordinates/0").toString()).isEqualTo("[7.8,48.4]");
  }

  @Test
  void coordinatesThatAreNotDegreesGetAWarning() throws IOException {
    assertThat(
            Run.headroom("flow", Rings.write(folder, "B", 412000, 5362000), "--geojson", "-").err())
        .contains("not longitude and latitude");
  }

  @Test
  void aFeederWithNoCoordinatesKeepsItsRowsAndSaysSo() {
    Run run = Run.headroom("flow", Run.FEEDER, "--geojson", "-");

    assertThat(run.err()).contains("no coordinates for 33 of its 33 buses");
    assertThat(run.json().get("features"))
        .hasSize(65)
        .allMatch(one -> one.get("geometry").isNull());
  }
}
