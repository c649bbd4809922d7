package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static io.headroom.cli.Run.headroom;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UsageTest {
  static Stream<String> commands() {
    return Main.commandLine().getSubcommands().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsListedAndHasHelp(String command) {
    assertThat(headroom("--help").out()).containsPattern("(?m)^  " + command + " +\\S");
    Run help = headroom(command, "--help");
    assertThat(help.exit()).isZero();
    assertThat(help.err()).isEmpty();
    assertThat(help.out()).startsWith("Usage: headroom " + command);
    assertThat(headroom("help", command)).isEqualTo(help);
  }

  @Test
  void noCommandIsAnErrorThatShowsTheCommands() {
    Run run = headroom();
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("Commands:", "Examples:");
  }

  @Test
  void versionIsTheBuilds() {
    assertThat(headroom("--version").out()).matches("headroom \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void misspeltCommandGetsASuggestion() {
    Run run = headroom("slove");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no command 'slove'", "solve");
  }

  @Test
  void completionKnowsCommandsAndOptions() {
    assertThat(headroom("completion").out()).contains("schedule", "--load-scale", "complete -F");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --vmx=1.05         | Did you mean --vm
          --vmax=1,05        | use a decimal point
          --vmax=NaN         | 'NaN' is not a number
          --load-scale=1e999 | '1e999' is not a number
          --repeat=0         | --repeat is 0
          --repeat=1.5       | '1.5' is not a whole number
          --max-rounds=0     | --max-rounds is 0
          --method=best      | --method is best, but must be one of socr, sdr, esr, sdp
          --time-limit=soon  | --time-limit is soon
          --power-limit=1-2= | must be MW or BRANCH=MW
          --json=            | --json
          --json=results/    | no folder 'results/'
          --config=none.conf | none.conf
          extra.csv          | 'extra.csv'
          """)
  void badOptionExitsTwoAndSaysWhy(String option, String message) {
    Run run = headroom("solve", FEEDER, "--pv", SITES, option);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("Exception");
  }
}
