package io.headroom.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release's results gets the same from today's. */
class ReleasedResultsTest {
  private static final Map<String, String> OPTION_BY_EXTENSION =
      Map.of("json", "--json", "csv", "--csv", "jsonl", "--trace");

  static List<Pin> pins() throws IOException {
    return Pin.all("results");
  }

  @ParameterizedTest
  @MethodSource("pins")
  void keysColumnsAndValuesStay(Pin pin, @TempDir Path scratch) throws IOException {
    List<Object> options = new ArrayList<>();
    List<Path> outputs = new ArrayList<>();
    OPTION_BY_EXTENSION.forEach(
        (extension, option) -> {
          if (!option.equals("--trace") || Files.exists(pin.stored(extension))) {
            Path output = scratch.resolve("today." + extension);
            outputs.add(output);
            options.addAll(List.of(option, output));
          }
        });
    pin.repeat(options.toArray());
    for (Path output : outputs) {
      pin.assertKeptBy(output);
    }
  }
}
