package io.headroom.grid.read.pandapower;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A pandapower file after one pass: its settings, and where its tables are. */
final class NetFile implements Closeable {
  private static final int MOST_ENTRIES = 1_000;
  private static final int LONGEST_SETTING = 100;
  private static final String PROFILES = "profiles";
  private static final List<String> SETTINGS =
      List.of("version", "format_version", "sn_mva", "f_hz");
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(Limits.LINE_CHARS)
                  .build())
          .build();

  /** Where a table's string starts, or an offset of -1 for a table in another form. */
  private record Place(long offset, int line) {}

  final Faults faults = new Faults();

  private final InputFile file;
  private final Map<String, Place> tables = new LinkedHashMap<>();
  private final Map<String, String> settings = new HashMap<>();
  private final Set<String> read = new HashSet<>();
  private Embedded strings;
  private int entries;

  NetFile(InputFile file) throws IOException {
    this.file = file;
    strings = new Embedded(file::text);
    long inner = index(file::text);
    if (inner >= 0) {
      // Early releases of version 2 put the whole network into one more string.
      Embedded.Text net = () -> new Embedded(file::text).stringAt(inner, true);
      strings = new Embedded(net);
      index(net);
    }
  }

  String name() {
    return file.name();
  }

  /** In the file's order, in which they are quickest to read. */
  List<String> tables() {
    return List.copyOf(tables.keySet());
  }

  List<String> unreadTables() {
    return tables().stream().filter(table -> !read.contains(table) && !isProfile(table)).toList();
  }

  /** The tables within the network's profiles. */
  List<String> profileTables() {
    return tables().stream().filter(NetFile::isProfile).toList();
  }

  /** A setting of the network or of its user_pf_options, as text. */
  String setting(String name, String otherwise) {
    return settings.getOrDefault(name, otherwise);
  }

  double positiveSetting(String name, double otherwise) {
    double value = settings.containsKey(name) ? Element.parse(settings.get(name)) : otherwise;
    if (!(value > 1e-12 && value < 1e12)) {
      faults.add(name(), name + " is " + Faults.quote(setting(name, "")) + ", but must be above 0");
    }
    return value;
  }

  /** Gives each row of a table, if there is one, to a reader that may keep nothing of it. */
  void each(String table, Consumer<Element> reader) throws IOException {
    each(table, false, reader);
  }

  /** The same for an entry that the power flow may do without, and which need not be a table. */
  void eachIfFrame(String table, Consumer<Element> reader) throws IOException {
    Place place = tables.get(table);
    if (place != null && place.offset >= 0) {
      each(table, false, reader);
    }
  }

  /** The same, but it passes over a table of anything but elements at buses. */
  void eachIfElements(String table, Consumer<Element> reader) throws IOException {
    each(table, true, reader);
  }

  private static boolean isProfile(String table) {
    return table.startsWith(PROFILES + ".");
  }

  private void each(String table, boolean onlyElements, Consumer<Element> reader)
      throws IOException {
    read.add(table);
    Place place = tables.get(table);
    if (place == null || (place.offset < 0 && onlyElements)) {
      return;
    }
    String at = file.at(place.line);
    if (place.offset < 0) {
      throw faults.fatal(at, "the table " + table + " is not in the form that to_json writes");
    }
    try (JsonParser rows = JSON.createParser(strings.stringAt(place.offset, false))) {
      new Frame(table, at, faults).read(rows, onlyElements, reader);
    } catch (JsonProcessingException e) {
      throw faults.fatal(at, "the table " + table + " is damaged: " + explain(e));
    }
  }

  @Override
  public void close() throws IOException {
    strings.close();
  }

  /** Returns the offset of a string that holds the whole network, or -1. */
  private long index(Embedded.Text text) throws IOException {
    JsonParser json = JSON.createParser(text.open());
    try (json) {
      long inner = json.nextToken() == JsonToken.START_OBJECT ? readEntries(json) : -1;
      if (json.nextToken() != null) {
        throw new InputException(here(json) + ": more follows the end of the network");
      }
      return inner;
    } catch (JsonProcessingException e) {
      long line = (e.getLocation() == null ? json.currentLocation() : e.getLocation()).getLineNr();
      throw new InputException(file.at(line) + ": this is not valid JSON: " + explain(e), e);
    }
  }

  private long readEntries(JsonParser json) throws IOException {
    long inner = -1;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = json.nextToken();
      count(json);
      if (key.equals("_object") && value == JsonToken.VALUE_STRING) {
        inner = json.currentTokenLocation().getCharOffset();
      } else if (key.equals("_object") && value == JsonToken.START_OBJECT) {
        inner = readEntries(json);
      } else if (SETTINGS.contains(key)) {
        settings.put(key, scalar(json));
      } else if (key.equals("user_pf_options") && value == JsonToken.START_OBJECT) {
        readOptions(json);
      } else if (!key.startsWith("res_")) {
        noteTable(key, json);
      } else {
        json.skipChildren();
      }
    }
    return inner;
  }

  private void readOptions(JsonParser json) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      json.nextToken();
      count(json);
      String value = scalar(json);
      if (!SETTINGS.contains(key)) {
        settings.put(key, value);
      }
    }
  }

  private void noteTable(String name, JsonParser json) throws IOException {
    Place place = new Place(-1, json.currentTokenLocation().getLineNr());
    boolean frame = false;
    if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        boolean text = json.nextToken() == JsonToken.VALUE_STRING;
        if (name.equals(PROFILES) && json.isExpectedStartObjectToken()) {
          count(json);
          noteTable(PROFILES + "." + key, json);
        } else if (text && key.equals("_object")) {
          place =
              new Place(
                  json.currentTokenLocation().getCharOffset(),
                  json.currentTokenLocation().getLineNr());
        }
        frame |= text && key.equals("_class") && json.getText().equals("DataFrame");
        json.skipChildren();
      }
    }
    json.skipChildren();
    if (tables.put(name, frame ? place : new Place(-1, place.line)) != null) {
      faults.add(here(json), "there is a second " + Faults.quote(name));
    }
  }

  /** A plain value, or the one that pandapower wraps to keep its NumPy type. */
  private static String scalar(JsonParser json) throws IOException {
    String value = json.currentToken().isScalarValue() ? json.getText() : "";
    if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        boolean content = json.currentName().equals("_object");
        value = json.nextToken().isScalarValue() && content ? json.getText() : value;
        json.skipChildren();
      }
    }
    json.skipChildren();
    return value.substring(0, Math.min(value.length(), LONGEST_SETTING)).strip();
  }

  private void count(JsonParser json) {
    if (++entries > MOST_ENTRIES) {
      throw new InputException(
          here(json) + ": the network has " + Limits.past(MOST_ENTRIES, "entries"));
    }
  }

  private String here(JsonParser json) {
    return file.at(json.currentTokenLocation().getLineNr());
  }

  /** Jackson's reason, without its hints to programmers. */
  private static String explain(JsonProcessingException e) {
    String reason = String.valueOf(e.getOriginalMessage());
    String cut =
        e instanceof StreamConstraintsException ? ", from `[^`]*`" : " \\((start marker|for) .*";
    return reason.replaceAll("(?s)" + cut, "").replaceAll("\\p{Cntrl}", " ");
  }
}
