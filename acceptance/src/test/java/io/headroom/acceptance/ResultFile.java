package io.headroom.acceptance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads a result, a trace or a table as one kind of tree, so that one comparison serves all. */
final class ResultFile {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ResultFile() {}

  static JsonNode read(Path file) throws IOException {
    String text = Files.readString(file);
    if (file.toString().endsWith(".csv")) {
      return table(CSVFormat.DEFAULT.parse(new StringReader(text)).getRecords());
    }
    return file.toString().endsWith(".jsonl") ? trace(text) : JSON.readTree(text);
  }

  private static JsonNode trace(String text) throws IOException {
    ObjectNode trace = JSON.createObjectNode();
    for (String line : text.lines().toList()) {
      JsonNode entry = JSON.readTree(line);
      trace.withArray(entry.has("round") ? "history" : "steps").add(entry);
    }
    return trace;
  }

  /** Spreadsheets find a column by its place, so the headings are keyed by theirs. */
  private static JsonNode table(List<CSVRecord> records) {
    ObjectNode table = JSON.createObjectNode();
    List<String> headings = records.get(0).toList();
    for (int column = 0; column < headings.size(); column++) {
      table.put("column " + (column + 1), headings.get(column));
    }
    for (CSVRecord record : records.subList(1, records.size())) {
      ObjectNode row = table.withArray("rows").addObject();
      for (int column = 0; column < headings.size(); column++) {
        put(row, headings.get(column), record.get(column));
      }
    }
    return table;
  }

  private static void put(ObjectNode row, String heading, String cell) {
    if (heading.equals("limits")) {
      ArrayNode limits = row.putArray(heading);
      Arrays.stream(cell.split("\\|", -1)).map(String::strip).sorted().forEach(limits::add);
    } else if (cell.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
      row.put(heading, Double.parseDouble(cell));
    } else {
      row.put(heading, cell.isEmpty() ? null : cell);
    }
  }
}
