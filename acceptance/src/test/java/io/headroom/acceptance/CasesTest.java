package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each folder that has a {@code case.json}: a {@code command}, why its answer is {@code
 * right}, and what to {@code expect}. That is {@code vm_pu} by bus or {@code node_vm_pu} by
 * BUS.NODE, to {@code tolerance_pu} or 1e-6; the {@code exit} code; the number of {@code
 * error_lines}; text that standard error {@code names}; or any key of the result, a decimal one to
 * 0.5%. With {@code or_names}, a short message that holds that text will do instead.
 */
class CasesTest {
  private static final Path DATA = Folders.project("acceptance/src/test/resources");
  private static final int SHORT_MESSAGE_LINES = 5;

  static List<Named<Path>> cases() throws IOException {
    try (Stream<Path> files = Files.walk(DATA)) {
      return files
          .filter(file -> file.endsWith("case.json"))
          .map(Path::getParent)
          .sorted()
          .map(folder -> Named.of(folder.getFileName().toString(), folder))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheRightAnswer(Path folder, @TempDir Path scratch) throws IOException {
    String name = folder.getFileName().toString();

    JsonNode spec = ResultFile.read(folder.resolve("case.json"));
    Path file = scratch.resolve("result.json");
    List<String> command = spec.get("command").valueStream().map(JsonNode::asText).toList();

    Outcome outcome = Outcome.of(folder, command, "--json", file);

    long errorLines = outcome.err().lines().count();
    if (spec.has("or_names")
        && outcome.err().contains(spec.get("or_names").asText())
        && errorLines <= SHORT_MESSAGE_LINES) {
      return;
    }
    ObjectNode got =
        Files.exists(file)
            ? (ObjectNode) ResultFile.read(file)
            : JsonNodeFactory.instance.objectNode();
    got.put("exit", outcome.exit()).put("error_lines", (int) errorLines);
    got.put("names", outcome.err());
    addVoltages(got);
    double tolerancePu = spec.path("tolerance_pu").asDouble(1e-6);
    assertThat(spec.get("expect").properties())
        .isNotEmpty()
        .filteredOn(want -> !holds(want, got.path(want.getKey()), tolerancePu))
        .map(
            want ->
                "%s is %s, not %s"
                    .formatted(want.getKey(), got.get(want.getKey()), want.getValue()))
        .as("%s: %s%n%s", name, spec.get("right").asText(), outcome.err())
        .isEmpty();
  }

  private static void addVoltages(ObjectNode result) {
    for (JsonNode bus : result.path("buses")) {
      String id = bus.get("bus").asText();
      result.withObject("vm_pu").set(id, bus.get("vm_pu"));
      for (JsonNode node : bus.path("nodes")) {
        result.withObject("node_vm_pu").set(id + "." + node.get("node"), node.get("vm_pu"));
      }
    }
  }

  private static boolean holds(
      Map.Entry<String, JsonNode> entry, JsonNode got, double tolerancePu) {
    JsonNode want = entry.getValue();
    return switch (entry.getKey()) {
      case "vm_pu", "node_vm_pu" ->
          want.propertyStream()
              .allMatch(place -> near(place.getValue(), got.path(place.getKey()), tolerancePu));
      case "names" -> got.asText().contains(want.asText());
      default ->
          want.isFloatingPointNumber()
              ? near(want, got, 5e-3 * Math.abs(want.asDouble()) + 1e-4)
              : want.equals(got);
    };
  }

  private static boolean near(JsonNode want, JsonNode got, double tolerance) {
    return got.isNumber() && Math.abs(got.asDouble() - want.asDouble()) <= tolerance;
  }
}
