package io.headroom.grid.read.pandapower;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A Python object that a table holds, such as a controller. It is data: nothing of it is run.
 *
 * @param kind the name of its class
 * @param attributes the plain values within each attribute, without NumPy's wrappers
 */
record Stored(String kind, Map<String, List<String>> attributes) {
  static final Stored NOTHING = new Stored("", Map.of());

  /** Others may hold whole time series, and are not opened. */
  private static final Set<String> OPENED =
      Set.of(
          "DiscreteTapControl", "ContinuousTapControl", "Characteristic", "SplineCharacteristic");

  /** Reads the object at whose start the parser stands. */
  static Stored read(JsonParser json) throws IOException {
    String kind = "";
    Map<String, List<String>> attributes = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      boolean text = json.nextToken() == JsonToken.VALUE_STRING;
      if (text && key.equals("_class")) {
        kind = json.getText();
      } else if (text && key.equals("_object") && OPENED.contains(kind)) {
        try (JsonParser inner = NetFile.JSON.createParser(json.getText())) {
          inner.nextToken();
          while (inner.nextToken() == JsonToken.FIELD_NAME) {
            List<String> values =
                attributes.computeIfAbsent(inner.currentName(), name -> new ArrayList<>());
            inner.nextToken();
            collect(inner, values);
          }
        }
      }
      json.skipChildren();
    }
    return new Stored(kind, attributes);
  }

  /** The values of the first of these attributes that has any; releases differ in their names. */
  List<String> texts(String... names) {
    return Stream.of(names)
        .map(name -> attributes.getOrDefault(name, List.of()))
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  List<Double> numbers(String... names) {
    return texts(names).stream().map(Element::parse).toList();
  }

  private static void collect(JsonParser json, List<String> values) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        collect(json, values);
      }
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        boolean content = json.currentName().equals("_object");
        json.nextToken();
        collect(json, content ? values : new ArrayList<>());
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL) {
      values.add(json.getText());
    }
  }
}
