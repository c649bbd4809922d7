package io.headroom.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.grid.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @Test
  void jsonIsAsciiAndHasNullForWhatIsNotFinite() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Json.line(
        out,
        json -> {
          json.put("a", Double.NaN);
          json.put("b", OptionalDouble.of(Double.POSITIVE_INFINITY));
          json.numbers("c", List.of(-0.0, Double.NEGATIVE_INFINITY));
          json.put("d", "Å\033");
        });
    assertThat(out.toString(UTF_8))
        .isEqualTo("{\"a\":null,\"b\":null,\"c\":[0.0,null],\"d\":\"\\u00C5\\u001B\"}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1       | '=1+1
          @SUM(A1)   | '@SUM(A1)
          -2+3       | '-2+3
          ` +A1`     | ' +A1
          roof;=A1   | roof;'=A1
          -7         | -7
          North-East | North-East
          a,b        | "a,b"
          """)
  void csvTextIsNeverAFormula(String text, String cell) {
    assertThat(row(1, text)).isEqualTo("1," + cell + "\n");
  }

  @Test
  void csvKeepsNumbersAndLeavesAbsentCellsEmpty() {
    assertThat(row(-1.5e-7, Double.NaN, Optional.empty(), OptionalDouble.of(2), "\t=A1"))
        .isEqualTo("-1.5E-7,,,2.0,\\u0009=A1\n");
  }

  @ParameterizedTest
  @CsvSource({"12.3456, 12.346 MW", "0.0123456, 0.01235 MW", "-1e-12, 0.000000 MW", "0, 0.000 MW"})
  void powerShowsItsLeadingDigits(double mw, String text) {
    assertThat(Text.mw(mw)).isEqualTo(text);
  }

  @Test
  void writeThatFailsHalfwayKeepsTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "earlier");
    OutputFile.Content halfway =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> OutputFile.file("out", file).write(halfway))
        .isInstanceOf(InputException.class)
        .hasMessage("cannot write out: no space left on device");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  private static String row(Object... cells) {
    StringBuilder out = new StringBuilder();
    new Csv(out).row(cells);
    return out.toString();
  }
}
