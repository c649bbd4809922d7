package io.headroom.grid.read.opendss.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;

/** A parameter's text, which its property reads as a number, a list, a name or a choice. */
public final class Value {
  private final String text;
  private final Script script;

  Value(String text, Script script) {
    this.text = text;
    this.script = script;
  }

  /** As written, without its quotes. */
  public String text() {
    return text;
  }

  /** As a name, in which case does not count. */
  public String key() {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** A finite number, or arithmetic that gives one. */
  public double number() {
    double number = Arithmetic.literal(text);
    if (Double.isNaN(number)) {
      number = Arithmetic.evaluate(text, list());
    }
    if (!Double.isFinite(number)) {
      throw new ScriptFault("{} is not a finite number", text);
    }
    return number;
  }

  /** A number above 0. */
  public double positive() {
    double number = number();
    if (number <= 0) {
      throw new ScriptFault("{} must be above 0", text);
    }
    return number;
  }

  /** A number, rounded, from the least to the most. */
  public int integer(int least, int most) {
    double number = Math.rint(number());
    if (number < least || number > most) {
      throw new ScriptFault("{} must be from " + least + " to " + most, text);
    }
    return (int) number;
  }

  /** A power factor, which is negative where active and reactive power have opposite signs. */
  public double powerFactor() {
    double number = number();
    if (number == 0 || Math.abs(number) > 1) {
      throw new ScriptFault("{} must be from -1 to 1, and not 0", text);
    }
    return number;
  }

  /** Yes or true, by the first letter. */
  public boolean yes() {
    String word = key();
    if (word.isEmpty() || "ytnf0".indexOf(word.charAt(0)) < 0) {
      doubt("a value that is neither yes nor no counts as no, as in OpenDSS");
    }
    return word.startsWith("y") || word.startsWith("t");
  }

  /** The one of these words that has the same first letter. */
  public String choice(String... words) {
    for (String word : words) {
      if (key().startsWith(word.substring(0, 1))) {
        return word;
      }
    }
    throw new ScriptFault("{} is none of " + String.join(", ", words), text);
  }

  /** Whether a connection is between phases. */
  public boolean isDelta() {
    String word = key();
    if (word.startsWith("d") || word.startsWith("ll")) {
      return true;
    } else if (!word.startsWith("w") && !word.startsWith("y") && !word.startsWith("ln")) {
      throw new ScriptFault("{} is neither wye nor delta", text);
    }
    return false;
  }

  /** The items, up to the first that is empty. */
  public List<Value> list() {
    return items(text);
  }

  /** A pair such as {@code [0.1, 0.4]}. */
  public Complex complex() {
    double[] parts = numbers(2);
    return new Complex(parts[0], parts[1]);
  }

  /** Just so many numbers: further ones are left out, and missing ones are 0. */
  public double[] numbers(int count) {
    return Arrays.copyOf(laterNumbers(count).get(), count);
  }

  /** At most so many numbers, from the list or from the file that it names, read when asked. */
  public Supplier<double[]> laterNumbers(int most) {
    Optional<DataFile> file = dataFile();
    if (file.isPresent()) {
      return () -> file.get().numbers(most);
    }
    double[] numbers = list().stream().limit(most).mapToDouble(Value::number).toArray();
    return () -> numbers;
  }

  /** A symmetric matrix, given by rows or by its lower triangle, with a bar after each row. */
  public double[][] symmetric(int size) {
    double[][] matrix = new double[size][size];
    String[] rows = text.split("\\|", size + 1);
    for (int i = 0; i < Math.min(size, rows.length); i++) {
      List<Value> row = items(rows[i]);
      if (row.size() > size) {
        throw new ScriptFault(
            "row %d has %d numbers, but there are %d phases; give the phases first, and end each row with |"
                .formatted(i + 1, row.size(), size));
      }
      for (int j = 0; j < row.size(); j++) {
        matrix[i][j] = row.get(j).number();
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** The file that this value names, which holds its numbers so. */
  public DataFile file(DataFile.Layout layout) {
    return new DataFile(script, script.folder(), text, layout);
  }

  /** The file of a list such as {@code (file=day.csv column=2 header=yes)}, if this is one. */
  public Optional<DataFile> dataFile() {
    if (text.indexOf('=') < 0) {
      return Optional.empty();
    }
    List<Parameter> parameters = script.parameters(new Tokens(text));
    if (parameters.isEmpty()) {
      return Optional.empty();
    }
    return DataFile.Layout.of(parameters).map(parameters.get(0).value()::file);
  }

  /** Warns of this value's line. */
  public void doubt(String doubt) {
    script.warn(doubt);
  }

  private List<Value> items(String list) {
    List<Value> items = new ArrayList<>();
    Tokens tokens = new Tokens(list);
    for (String word = tokens.next(); !word.isEmpty(); word = tokens.next()) {
      items.add(new Value(script.expand(word), script));
    }
    return items;
  }
}
