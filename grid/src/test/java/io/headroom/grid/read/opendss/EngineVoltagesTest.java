package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every node of the sample scripts, against the voltages that the OpenDSS engine gives. */
class EngineVoltagesTest {
  static final Path SAMPLES = Folders.project("grid/src/test/resources/opendss");
  private static final double TOLERANCE_PU = 1e-6;

  static Stream<String> cases() throws IOException {
    return rows().map(row -> row[0] + " " + row[1]).distinct();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyNodeHasTheEnginesVoltage(String scriptAndControls) throws IOException {
    String[] words = scriptAndControls.split(" ", -1);
    Map<String, Complex> ours = voltages(Inputs.feeder(script(words[0])), words[1]);
    List<String[]> theirs =
        rows().filter(row -> row[0].equals(words[0]) && row[1].equals(words[1])).toList();
    assertThat(ours).hasSameSizeAs(theirs);
    for (String[] row : theirs) {
      Complex expected = polar(Double.parseDouble(row[3]), Double.parseDouble(row[4]));
      assertThat(ours.getOrDefault(row[2], Complex.ZERO).subtract(expected).abs())
          .as("node %s", row[2])
          .isLessThan(TOLERANCE_PU);
    }
  }

  @Test
  void everySampleHasVoltages() throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES)) {
      assertThat(rows().map(row -> script(row[0])).toList())
          .containsAll(files.filter(file -> file.toString().endsWith(".dss")).toList());
    }
  }

  @Test
  void theExampleIsDrawnAndNeedsNoWarning() {
    Feeder feeder = Inputs.feeder(script("ieee13"));
    assertThat(feeder.warnings()).isEmpty();
    assertThat(feeder.buses()).hasSize(15).allMatch(bus -> bus.position().isPresent());
    // The published totals: 3,266 kW of spot loads and 200 kW along a line.
    assertThat(WithScripts.loadKw(feeder)).isCloseTo(3466, within(1e-6));
    assertThat(Inputs.sites(Folders.project("examples/ieee13-pv.csv"), feeder)).hasSize(5);
  }

  static Map<String, Complex> voltages(Feeder feeder, String controls) {
    Study study = Study.of(feeder, List.of()).with("controls", controls);
    Map<String, Complex> byNode = new HashMap<>();
    for (BusFlow bus : Models.of(study).idleFlow().orElseThrow().report().buses()) {
      for (BusFlow.Node node : bus.nodes()) {
        byNode.put(bus.bus() + "." + node.node(), polar(node.vmPu(), node.vaDegree()));
      }
    }
    return byNode;
  }

  private static Complex polar(double pu, double degrees) {
    return ComplexUtils.polar2Complex(pu, Math.toRadians(degrees));
  }

  private static Path script(String name) {
    return name.equals("ieee13")
        ? Folders.project("examples/ieee13.dss")
        : SAMPLES.resolve(name + ".dss");
  }

  private static Stream<String[]> rows() throws IOException {
    return Files.readAllLines(SAMPLES.resolve("voltages.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1));
  }
}
