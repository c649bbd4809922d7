package io.headroom.grid.read.pandapower;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a table in pandas's "split" form: its columns, then its index, then its rows. */
final class Frame {
  private static final int MOST_COLUMNS = 1_000;

  final String table;
  final Map<String, Integer> columns = new LinkedHashMap<>();

  /** How many rows it has, once the first has been read. */
  int rows;

  private final String place;
  private final Faults faults;
  private final Set<String> reported = new HashSet<>();
  private final Set<String> lastCauses = new HashSet<>();
  private String lastElement = "";

  Frame(String table, String place, Faults faults) {
    this.table = table;
    this.place = place;
    this.faults = faults;
  }

  void read(JsonParser json, boolean onlyElements, Consumer<Element> reader) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT || !opens(json, "columns")) {
      if (onlyElements) {
        return;
      }
      throw malformed();
    }
    boolean distinct = readColumns(json);
    if (onlyElements && !holdsElements()) {
      return;
    } else if (!distinct) {
      throw faults.fatal(place, "the table " + table + " has a column twice, or too many columns");
    }
    long[] index = readIndex(json);
    rows = index.length;
    if (!opens(json, "data")) {
      throw malformed();
    }
    @Nullable Object[] values = new Object[columns.size()];
    for (long id : index) {
      readRow(json, values);
      reader.accept(new Element(this, id, values));
    }
    if (json.nextToken() != JsonToken.END_ARRAY) {
      throw malformed();
    }
  }

  /** A row's value may be read several times, but is refused once. */
  void fault(String element, String cause) {
    if (!element.equals(lastElement)) {
      lastElement = element;
      lastCauses.clear();
    }
    if (lastCauses.add(cause)) {
      faults.add(place + ", " + element, cause);
    }
  }

  /** Notes once that a column is needed. */
  void lacks(String column) {
    if (reported.add(column)) {
      faults.add(place, "the table " + table + " has no column " + column);
    }
  }

  /** Whatever is connected to a bus and can be in service takes part in a power flow. */
  private boolean holdsElements() {
    return columns.containsKey("in_service")
        && columns.keySet().stream().anyMatch(column -> column.contains("bus"));
  }

  private boolean readColumns(JsonParser json) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (columns.size() == MOST_COLUMNS || columns.put(json.getText(), columns.size()) != null) {
        return false;
      }
      json.skipChildren();
    }
    return true;
  }

  private long[] readIndex(JsonParser json) throws IOException {
    if (!opens(json, "index")) {
      throw malformed();
    }
    int most = table.equals("bus") ? Limits.BUSES : Limits.ROWS;
    long[] index = new long[16];
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      double id = Element.parse(value(json));
      if (!Element.isIndex(id)) {
        throw faults.fatal(place, "the index of the table " + table + " must be whole numbers");
      } else if (count == most) {
        throw faults.fatal(place, "the table " + table + " has " + Limits.past(most, "rows"));
      }
      index = count < index.length ? index : Arrays.copyOf(index, 2 * count);
      index[count++] = (long) id;
    }
    long[] sorted = Arrays.copyOf(index, count);
    Arrays.sort(sorted);
    for (int i = 1; i < count; i++) {
      if (sorted[i] == sorted[i - 1]) {
        fault(table + " " + sorted[i], "two rows have this index");
      }
    }
    return Arrays.copyOf(index, count);
  }

  private void readRow(JsonParser json, @Nullable Object[] values) throws IOException {
    if (json.nextToken() != JsonToken.START_ARRAY) {
      throw malformed();
    }
    int course = table.equals("bus") ? -1 : columns.getOrDefault("geo", -1);
    int object = columns.getOrDefault("object", -1);
    for (int i = 0; i < values.length; i++) {
      if (json.nextToken() == JsonToken.END_ARRAY) {
        throw malformed();
      }
      // A line's drawn course may be longer than any text that is needed.
      if (i == course && json.currentToken().isScalarValue()) {
        values[i] = null;
      } else {
        values[i] =
            i == object && json.isExpectedStartObjectToken() ? Stored.read(json) : value(json);
      }
    }
    if (json.nextToken() != JsonToken.END_ARRAY) {
      throw malformed();
    }
  }

  private static @Nullable Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          json.isNaN() && Double.isNaN(json.getDoubleValue()) ? null : json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_STRING -> json.getText();
      case VALUE_NULL -> null;
      default -> {
        json.skipChildren();
        yield "a list or object";
      }
    };
  }

  private static boolean opens(JsonParser json, String key) throws IOException {
    return key.equals(json.nextFieldName()) && json.nextToken() == JsonToken.START_ARRAY;
  }

  private InputException malformed() {
    return faults.fatal(
        place, "the table " + table + " needs columns, an index and a full row for each index");
  }
}
