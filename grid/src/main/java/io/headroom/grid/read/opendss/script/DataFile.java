package io.headroom.grid.read.opendss.script;

import io.headroom.grid.Position;
import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A file of numbers that a script names. Errors never show what it holds. */
public final class DataFile {
  private final Script script;
  private final Path folder;
  private final String written;
  private final Layout layout;

  /**
   * Where a file's numbers are.
   *
   * @param bytes the size of a binary number, or 0 for text
   * @param column the one that is wanted, from 0
   * @param columns how many binary numbers make a row
   * @param header whether the first line is a title
   */
  public record Layout(int bytes, int column, int columns, boolean header) {
    /** The layout that a property such as {@code csvfile} or {@code sngfile} stands for. */
    public static Layout of(String property, int column, int columns) {
      int bytes = property.startsWith("sng") ? 4 : property.startsWith("dbl") ? 8 : 0;
      return new Layout(bytes, column, columns, false);
    }

    static Optional<Layout> of(List<Parameter> parameters) {
      String form = parameters.get(0).name().toLowerCase(Locale.ROOT);
      if (form.startsWith("sng") || form.startsWith("dbl")) {
        return Optional.of(of(form, 0, 1));
      } else if (!form.equals("file")) {
        return Optional.empty();
      }
      int column = 0;
      boolean header = false;
      for (Parameter option : parameters) {
        String name = option.name().toLowerCase(Locale.ROOT);
        if (name.startsWith("c")) {
          column = option.value().integer(1, Limits.LINE_CHARS) - 1;
        } else if (name.startsWith("h")) {
          header = option.value().yes();
        }
      }
      return Optional.of(new Layout(0, column, 1, header));
    }
  }

  DataFile(Script script, Path folder, String written, Layout layout) {
    this.script = script;
    this.folder = folder;
    this.written = written;
    this.layout = layout;
  }

  /** Where it is. */
  public Path path() {
    return script.find(folder, written);
  }

  /** At most so many of its numbers. */
  public double[] numbers(int most) {
    script.budget().numbers(0);
    Path path = path();
    int wanted = Math.min(most, Budget.NUMBERS + 1);
    try {
      double[] numbers = layout.bytes() == 0 ? text(path, wanted) : binary(path, wanted);
      script.budget().numbers(numbers.length);
      return numbers;
    } catch (IOException e) {
      throw new ScriptFault("the file {} cannot be read", written);
    }
  }

  /** The rows that have a name and then two numbers, as coordinates do. */
  public Map<String, Position> positions() {
    Map<String, Position> positions = new HashMap<>();
    try (TextLines lines = new TextLines(path(), script.budget())) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Tokens words = new Tokens(line);
        String bus = words.next().toLowerCase(Locale.ROOT);
        double x = Arithmetic.literal(words.next());
        double y = Arithmetic.literal(words.next());
        if (Double.isFinite(x + y) && positions.size() < Limits.BUSES) {
          positions.put(bus, new Position(x, y));
        }
      }
      return positions;
    } catch (IOException e) {
      throw new ScriptFault("the file {} cannot be read", written);
    }
  }

  private double[] text(Path path, int most) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    try (TextLines lines = new TextLines(path, script.budget())) {
      if (layout.header()) {
        lines.next();
      }
      int count = 0;
      int blanks = 0;
      for (String line = lines.next(); line != null && count < most; line = lines.next()) {
        Tokens words = new Tokens(line);
        if (!words.hasMore()) {
          blanks++;
          continue;
        }
        // An empty line counts as 0, but not at the file's end.
        for (; blanks > 0 && count < most - 1; blanks--, count++) {
          numbers.add(0);
        }
        numbers.add(cell(words, lines.number()));
        count++;
      }
    }
    return numbers.build().toArray();
  }

  private double cell(Tokens words, int line) {
    for (int skipped = 0; skipped < layout.column() && words.hasMore(); skipped++) {
      words.next();
    }
    double number = Arithmetic.literal(words.next());
    if (!Double.isFinite(number)) {
      throw new ScriptFault(
          "line %d of {} has no number in column %d".formatted(line, layout.column() + 1), written);
    }
    return number;
  }

  private double[] binary(Path path, int most) throws IOException {
    int rowBytes = layout.bytes() * layout.columns();
    double[] numbers = new double[(int) Math.min(most, Files.size(path) / rowBytes)];
    try (InputStream in = Files.newInputStream(path)) {
      ByteBuffer rows = ByteBuffer.allocate(numbers.length * rowBytes);
      in.readNBytes(rows.order(ByteOrder.LITTLE_ENDIAN).array(), 0, rows.capacity());
      for (int i = 0; i < numbers.length; i++) {
        int at = i * rowBytes + layout.column() * layout.bytes();
        numbers[i] = layout.bytes() == 4 ? rows.getFloat(at) : rows.getDouble(at);
        if (!Double.isFinite(numbers[i])) {
          throw new ScriptFault("number " + (i + 1) + " of {} is not finite", written);
        }
      }
    }
    return numbers;
  }
}
