package io.headroom.cli.options;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads option values, and words their faults for someone who does not know Java's types. */
public final class Values {
  private Values() {}

  public static CommandLine register(CommandLine line) {
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, Values::number)
        .registerConverter(double.class, Values::number)
        .registerConverter(Integer.class, Values::whole)
        .registerConverter(int.class, Values::whole)
        .registerConverter(Path.class, Values::path);
  }

  /** A finite decimal number. Java alone would also take NaN, 0x1p3 and 5d. */
  public static double number(String text) {
    if (text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      double value = Double.parseDouble(text);
      if (Double.isFinite(value)) {
        return value;
      }
    }
    throw new TypeConversionException(
        "'" + text + "' is not a number" + (text.contains(",") ? "; use a decimal point" : ""));
  }

  private static int whole(String text) {
    try {
      return Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
    }
  }

  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the file name is empty");
    }
    try {
      Path path = Path.of(text);
      // A Path drops the slash, and would name a new file.
      if (text.endsWith("/") && !Files.isDirectory(path)) {
        throw new TypeConversionException("there is no folder '" + text + "'");
      }
      return path;
    } catch (InvalidPathException e) {
      throw new TypeConversionException("'" + text + "' is not a file name: " + e.getReason());
    }
  }
}
