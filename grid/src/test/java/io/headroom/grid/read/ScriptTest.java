package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.matlab.Matrix;
import io.headroom.grid.read.matlab.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest extends WithFiles {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          [50/3 12/sqrt(4)]            => 16.666666666666668 6
          [1 -2]                       => 1 -2
          [1 - 2, 1-2, 1- 2]           => -1 -1 -1
          [1 +2 - 3]                   => 1 -1
          [pi (1) -Inf]                => 3.141592653589793 1 -Infinity
          [abs(1 -3) (1 -3)]           => 2 -2
          [-2^2 2^-1 2^3^2 2*-3]       => -4 0.5 64 -6
          [1e3 1.E-2 .5 5. 1d2 007]    => 1000 0.01 0.5 5 100 7
          [0.1 0.30000000000000004]    => 0.1 0.30000000000000004
          [1, 2; 3, 4,]'               => 1 3;2 4
          [m' m(1, :)']                => 1 4 1;2 5 2;3 6 3
          1./[2 4].^2                  => 0.25 0.0625
          m * [1; 0; 1]                => 4;10
          m .* [1 10 100]              => 1 20 300;4 50 600
          m(end, end - 1)              => 5
          [m(end) m(end-1) m(2)]       => 6 3 4
          m([1, end], min(end, 9))     => 3;6
          m(m(:, 1) == 4, [3 1])       => 6 4
          m(find(m(:, 2) > 2 & 1), :)  => 4 5 6
          [m; 7:9]                     => 1 2 3;4 5 6;7 8 9
          [0:0.25:0.5, 3:-1:2, 5:4]    => 0 0.25 0.5 3 2
          [size(m, 1) numel(m) ones(1, 2) zeros(1, 0)] => 2 6 1 1
          [round(-2.5) round(2.4) ~0]  => -3 2 1
          """)
  void evaluatesAsMatlabDoes(String expression, String expected) {
    assertThat(value("m = [1 2 3; 4 5 6];\nmpc.x = " + expression + ";")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          mpc.x(:, [1 3]) = mpc.x(:, [3 1]) / 2                 => 1.5 2 0.5;3 5 2
          mpc.x(end + 1, :) = [7 8 9]                           => 1 2 3;4 5 6;7 8 9
          mpc.x(:, 2) = [8 9], mpc.x(1, 5) = 1                  => 1 8 3 0 1;4 9 6 0 0
          mpc.x(1, :) = []                                      => 4 5 6
          mpc.x(:, 2:3) = []                                    => 1;4
          mpc.x(mpc.x > 4) = 0                                  => 1 2 3;4 0 0
          mpc.x([2 1], :) = mpc.x                               => 4 5 6;1 2 3
          kept = mpc.x; mpc.x(1, 1) = 9; mpc.x = kept           => 1 2 3;4 5 6
          define_constants; mpc.x = [PD BR_STATUS ANGMIN APF]   => 3 11 12 21
          [~, ~, R, N, I] = idx_bus; mpc.x = [R N I]            => 3 4 1
          return; mpc.x = 0                                     => 1 2 3;4 5 6
          """)
  void assignsAsMatlabDoes(String statements, String expected) {
    assertThat(value("mpc.x = [1 2 3; 4 5 6];\n" + statements)).isEqualTo(expected);
  }

  @Test
  void readsCommentsContinuedLinesStringsAndCellArrays() {
    String text =
        """
        % it's a comment ]
        function result = case_a()
        result.version = '2'; # as Octave writes it
        result.names = {'a]%', "b;""}"; 'it''s ...', {1, [2 3]}
          'c' 'd'}';
        %{
        result.x = 0;
          %{
          %}
        result.x = 0;
        %}
        result.x = [ ... the rest is a comment ]
          1, 2 ...
          3 % 9 9 9
        % 9 9 9

          4,5,...
          -6;;
        ];
        end
        """;
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(value(text.replace("\n", lineEnd))).isEqualTo("1 2 3;4 5 -6");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          mpc = scale_load(2, mpc);     => scale_load
          mpc = loadcase('case9');      => loadcase
          mpc.x = mpc.x / Sbase;        => Sbase
          system('ls')                  => system
          for i = 1:3                   => 'for' is not understood
          mpc.x(3, 1) = mpc.x(9, 1);    => index 9 is beyond
          mpc.x(0, 1) = 1;              => index 0
          mpc.x(:, 1) = [1 2 3];        => does not fit
          mpc.x = mpc.x / [1 2];        => cannot combine
          mpc.x = 'text' * 2;           => a number is needed
          mpc.x = 2 3;                  => the end of the statement
          mpc.x = [1 2i];               => a space or a comma
          mpc.x = [1.2.3];              => a space or a comma
          mpc.x = (1;                   => expected ')'
          mpc.x = [1 2                  => starts on line 2 is not closed
          mpc.n = {'a'                  => not closed
          mpc.n = 'a;                   => not closed
          mpc.x += 1;                   => not understood
          mpc.x = 1 $ 2;                => "$"
          %{                            => never closed
          """)
  void aStatementThatIsNotUnderstoodNamesItsLine(String statement, String cause) {
    assertThat(refusal(() -> value("mpc.x = [1 2; 3 4];\n" + statement)))
        .startsWith("case.m, line 2: ")
        .contains(cause)
        .hasLineCount(1);
  }

  @Test
  void reportsEveryFaultButNoneThatOnlyFollowsFromAnother() {
    String text =
        """
        mpc.x = [
          1 2 3
          1 2
          1 O 3
          1 (2 3
          1 2 3 4
        ];
        k = unknown;
        mpc.x(:, 1) = mpc.x(:, 1) * k;
        disp(k)
        """;
    assertThat(refusal(() -> value(text)).lines().map(line -> line.substring(0, line.indexOf(':'))))
        .containsExactly(
            Stream.of(3, 4, 5, 6, 8, 10)
                .map(line -> "case.m, line " + line)
                .toArray(String[]::new));
  }

  @Test
  void decimalCommasInEveryRowAreNotTakenForMoreColumns() {
    assertThat(refusal(() -> value("mpc.x = [\n1 2 0,09 0,04 0 0 0 0 0 0 1\n];")))
        .contains("line 2", "write decimals with a point");
  }

  private String value(String script) {
    Matrix matrix = Script.run(InputFile.of(write("case.m", script))).matrices().get("x");
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < matrix.rows(); row++) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < matrix.columns(); column++) {
        cells.add(Faults.show(matrix.get(row, column)));
      }
      rows.add(String.join(" ", cells));
    }
    return String.join(";", rows);
  }
}
