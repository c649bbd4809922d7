package io.headroom.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes a table that a spreadsheet opens without running any of its text as a formula. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");

  // A spreadsheet set to semicolons starts a new cell at each one, whatever the quotes say.
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\h\"]*+[-=+@＝＋－＠])");

  private final Appendable out;

  public Csv(Appendable out) {
    this.out = out;
  }

  /** Writes a row of text, numbers, constants and optionals. What is absent stays empty. */
  public void row(Object... cells) {
    row(Arrays.asList(cells));
  }

  /** Writes a row whose cells are in a list. */
  public void row(List<?> cells) {
    try {
      FORMAT.printRecord(out, cells.stream().map(Csv::cell).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String cell(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.map(Csv::cell).orElse("");
    }
    if (value instanceof OptionalDouble optional) {
      return cell(optional.orElse(Double.NaN));
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Double.toString(number + 0.0) : "";
    }
    if (value instanceof Enum<?> constant) {
      return Text.word(constant);
    }
    String text = Text.visible(value.toString());
    return NUMBER.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("$1'");
  }
}
