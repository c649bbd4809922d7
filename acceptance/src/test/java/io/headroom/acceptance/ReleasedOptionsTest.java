package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command of a release is still there, with every option. */
class ReleasedOptionsTest {
  private static final Pattern OPTION = Pattern.compile("(?m)^  (?:-\\w, |    )(--[\\w\\[\\]-]+)");

  @ParameterizedTest
  @MethodSource("io.headroom.acceptance.Pin#releases")
  void theHelpListsThem(Path release) throws IOException {
    for (String line : Files.readAllLines(release.resolve("options.txt"))) {
      List<String> words = List.of(line.split(" ", -1));
      Outcome help = Outcome.of(release, words.subList(0, 1), "--help");
      assertThat(help.exit()).as(help.err()).isZero();
      assertThat(OPTION.matcher(help.out()).results().map(option -> option.group(1)))
          .as("the options of %s", words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }
}
