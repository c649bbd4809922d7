package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.headroom.grid.Feeder;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A pandapower file that a test can edit, and whose stored results it can hold ours against. */
final class NetJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  final ObjectNode root;
  final ObjectNode net;

  NetJson(Path file) throws IOException {
    root = (ObjectNode) JSON.readTree(file.toFile());
    net = (ObjectNode) root.get("_object");
  }

  static NetJson fixture(String name) throws IOException {
    return new NetJson(Folders.project("grid/src/test/resources/pandapower/" + name + ".json"));
  }

  /** Sets one cell, by the row's position. A new column is null in the other rows. */
  NetJson set(String table, int row, String column, Object value) throws IOException {
    JsonNode frame = frame(table);
    if (position(frame, column) < 0) {
      ((ArrayNode) frame.get("columns")).add(column);
      frame.get("data").forEach(values -> ((ArrayNode) values).addNull());
    }
    ((ArrayNode) frame.get("data").get(row)).set(position(frame, column), JSON.valueToTree(value));
    return put(table, frame.toString());
  }

  NetJson put(String table, String frame) {
    net.putObject(table).put("_class", "DataFrame").put("_object", frame);
    return this;
  }

  /** Voltages and loadings to 1e-6, and no other buses than pandapower supplied. */
  Flows assertSolvedAlike(Feeder feeder) throws IOException {
    Flows flows = Flows.of(feeder);
    Map<String, Double> voltages = column("res_bus", "vm_pu");
    assertThat(flows.buses().keySet()).isEqualTo(voltages.keySet());
    voltages.forEach((bus, vm) -> assertThat(flows.vmPu(bus)).as(bus).isCloseTo(vm, within(1e-6)));
    for (String table : List.of("line", "trafo", "trafo3w")) {
      Map<String, Double> allowed = column(table, "max_loading_percent");
      for (var result : column("res_" + table, "loading_percent").entrySet()) {
        String id = table + ":" + result.getKey();
        double loading =
            Stream.of(id, id + ":hv", id + ":mv", id + ":lv")
                .filter(flows.branches()::containsKey)
                .mapToDouble(branch -> flows.branches().get(branch).loading().orElse(0))
                .max()
                .orElse(0);
        assertThat(loading)
            .as(id)
            .isCloseTo(
                result.getValue() / allowed.getOrDefault(result.getKey(), 100.0), within(1e-6));
      }
    }
    return flows;
  }

  /** The numbers of a column, by index. */
  Map<String, Double> column(String table, String column) throws IOException {
    Map<String, Double> values = new HashMap<>();
    JsonNode frame = frame(table);
    for (int row = 0; row < frame.path("index").size(); row++) {
      JsonNode value = frame.get("data").get(row).path(position(frame, column));
      if (value.isNumber()) {
        values.put(frame.get("index").get(row).asText(), value.asDouble());
      }
    }
    return values;
  }

  @Override
  public String toString() {
    return root.toPrettyString();
  }

  private JsonNode frame(String table) throws IOException {
    return JSON.readTree(net.path(table).path("_object").asText());
  }

  private static int position(JsonNode frame, String column) {
    return frame.get("columns").valueStream().map(JsonNode::asText).toList().indexOf(column);
  }
}
