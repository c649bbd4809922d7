package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static io.headroom.cli.Run.headroom;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs written against a stored result must read today's. Add samples; never change one. */
class StoredResultsTest {
  private static final Path SAMPLES = Folders.project("cli/src/test/resources/results-v1");

  @ParameterizedTest
  @CsvSource({
    "solve.json, solve --json",
    "solve-fair.json, solve --fair --json",
    "flow.json, flow --default-rating=5 --json",
    "trace.jsonl, solve --trace"
  })
  void everyKeyKeepsItsPlaceAndTypeAndIsDocumented(String sample, String command)
      throws IOException {
    JsonNode stored = new ObjectMapper().readTree(SAMPLES.resolve(sample).toFile());
    JsonNode today = run(command).json();
    assertThat(today.get("format_version")).isEqualTo(stored.get("format_version"));
    assertThat(shape(today)).containsAllEntriesOf(shape(stored));
    assertThat(Folders.project("docs/results.md"))
        .content()
        .contains(
            shape(today).keySet().stream()
                .map(path -> "`" + path.replaceAll(".*/|\\[]", "") + "`")
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"solve.csv, solve --csv", "flow.csv, flow --csv"})
  void everyColumnKeepsItsPlace(String sample, String command) throws IOException {
    assertThat(run(command).out()).startsWith(Files.readAllLines(SAMPLES.resolve(sample)).get(0));
  }

  private static Run run(String command) {
    List<Object> args = new ArrayList<>(List.of(command.split(" ", -1)));
    args.addAll(List.of("-", FEEDER, "--pv", SITES));
    return headroom(args.toArray());
  }

  /** The type at each path; a null gives way to any other type that the path has. */
  private static Map<String, JsonNodeType> shape(JsonNode document) {
    Map<String, JsonNodeType> types = new TreeMap<>();
    document.properties().forEach(key -> collect(key.getKey(), key.getValue(), types));
    return types;
  }

  private static void collect(String path, JsonNode node, Map<String, JsonNodeType> types) {
    types.merge(path, node.getNodeType(), (old, next) -> old == JsonNodeType.NULL ? next : old);
    node.properties().forEach(key -> collect(path + "/" + key.getKey(), key.getValue(), types));
    if (node.isArray()) {
      node.forEach(item -> collect(path + "[]", item, types));
    }
  }
}
