package io.headroom.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Writes the keys of a JSON object as a stream. A value that is absent or not finite is null. The
 * output is ASCII, so no reader can take it for another encoding.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  /** Writes an object for people and programs: a line for each key and for each row of a list. */
  public static void document(Writer to, Consumer<Json> keys) throws IOException {
    write(FACTORY.createGenerator(to).setPrettyPrinter(new RowPerLine()), keys);
  }

  /** Writes an object as one line, and flushes it. */
  public static void line(OutputStream to, Consumer<Json> keys) throws IOException {
    write(FACTORY.createGenerator(to), keys);
  }

  private static void write(JsonGenerator out, Consumer<Json> keys) throws IOException {
    out.writeStartObject();
    try {
      keys.accept(new Json(out));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    out.writeEndObject();
    out.writeRaw('\n');
    out.close();
  }

  public void put(String key, String value) {
    run(() -> out.writeStringField(key, value));
  }

  /** Writes a constant as {@link Text#word} spells it. */
  public void put(String key, Enum<?> value) {
    put(key, Text.word(value));
  }

  public void put(String key, boolean value) {
    run(() -> out.writeBooleanField(key, value));
  }

  public void put(String key, long value) {
    run(() -> out.writeNumberField(key, value));
  }

  public void put(String key, double value) {
    run(
        () -> {
          out.writeFieldName(key);
          number(value);
        });
  }

  public void put(String key, OptionalDouble value) {
    put(key, value.orElse(Double.NaN));
  }

  public void put(String key, Optional<String> value) {
    run(() -> out.writeStringField(key, value.orElse(null)));
  }

  /** Writes the cells of a table's row. */
  public void putAll(Map<String, Object> cells) {
    cells.forEach(this::putCell);
  }

  /** Writes a list with a list of numbers for each item. */
  public void rows(String key, List<double[]> rows) {
    run(
        () -> {
          out.writeArrayFieldStart(key);
          for (double[] row : rows) {
            out.writeArray(row, 0, row.length);
          }
          out.writeEndArray();
        });
  }

  /** Writes an object, whose keys the action writes to this. */
  public void object(String key, Runnable keys) {
    run(() -> out.writeObjectFieldStart(key));
    keys.run();
    run(out::writeEndObject);
  }

  /** Writes an object for a value that is present, and else null. */
  public <T> void object(String key, Optional<T> value, Consumer<T> keys) {
    if (value.isPresent()) {
      object(key, () -> keys.accept(value.get()));
    } else {
      run(() -> out.writeNullField(key));
    }
  }

  /** Writes a list with an object for each item. */
  public <T> void objects(String key, Iterable<T> items, Consumer<T> keys) {
    run(
        () -> {
          out.writeArrayFieldStart(key);
          for (T item : items) {
            out.writeStartObject();
            keys.accept(item);
            out.writeEndObject();
          }
          out.writeEndArray();
        });
  }

  public void strings(String key, Iterable<String> values) {
    run(
        () -> {
          out.writeArrayFieldStart(key);
          for (String value : values) {
            out.writeString(value);
          }
          out.writeEndArray();
        });
  }

  public void numbers(String key, Iterable<Double> values) {
    run(
        () -> {
          out.writeArrayFieldStart(key);
          for (double value : values) {
            number(value);
          }
          out.writeEndArray();
        });
  }

  private void putCell(String key, Object cell) {
    if (cell instanceof Optional<?> optional) {
      putCell(key, optional.isPresent() ? optional.get() : Double.NaN);
    } else if (cell instanceof OptionalDouble number) {
      put(key, number);
    } else if (cell instanceof Double number) {
      put(key, number.doubleValue());
    } else if (cell instanceof Integer number) {
      put(key, number.longValue());
    } else if (cell instanceof Boolean flag) {
      put(key, flag.booleanValue());
    } else {
      put(key, cell instanceof Enum<?> constant ? Text.word(constant) : cell.toString());
    }
  }

  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      // Adding zero turns -0.0 into 0.0.
      out.writeNumber(value + 0.0);
    } else {
      out.writeNull();
    }
  }

  private static void run(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
