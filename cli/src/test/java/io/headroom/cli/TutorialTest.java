package io.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/** Runs a page's commands, and finds each line that it quotes in the last command's output. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\\R(.*?)```");
  private static final List<String> OUTPUTS =
      List.of("--csv", "--html", "--json", "--geojson", "--checkpoint");

  @TempDir Path folder;

  @Test
  void theManualNamesEveryOption() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (String page : List.of("commands", "paper", "deployment")) {
      manual.append(Files.readString(Folders.project("docs/" + page + ".md")));
    }
    assertThat(
            Main.commandLine().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .filter(option -> !option.hidden())
                .map(OptionSpec::longestName)
                .distinct())
        .allSatisfy(name -> assertThat(manual.indexOf(name)).as(name).isNotNegative());
  }

  @Test
  void everyLinkWithinTheDocsLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.list(Folders.project("docs"))) {
      for (Path page :
          Stream.concat(docs.filter(Files::isRegularFile), Stream.of(Folders.project("README.md")))
              .toList()) {
        Pattern.compile("]\\((?!http|#)([^)#]+)")
            .matcher(Files.readString(page))
            .results()
            .forEach(
                link -> assertThat(page.resolveSibling(link.group(1))).as("in %s", page).exists());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/commands.md", "docs/opendss.md"})
  void commandsDoWhatThePageSays(String page) throws IOException {
    String printed = "";
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Folders.project(page))).results().toList()) {
      for (String line : block.group(2).replaceAll("\\\\\\R", "").lines().toList()) {
        if (block.group(1).equals("text")) {
          assertThat(printed).containsIgnoringWhitespaces(line);
        } else if (line.startsWith("./headroom ")) {
          printed = run(line);
        }
      }
    }
    assertThat(printed).as("what the page's last command printed").isNotEmpty();
  }

  private String run(String command) {
    String examples = Folders.project("examples").toString();
    List<String> words = List.of(command.split(" +"));
    List<Object> args = new ArrayList<>();
    List<Path> written = new ArrayList<>();
    for (int i = 1; i < words.size(); i++) {
      String word = words.get(i);
      if (OUTPUTS.contains(words.get(i - 1))) {
        written.add(folder.resolve(word));
        args.add(folder.resolve(word));
      } else {
        args.add(
            word.startsWith("examples/") ? examples + word.substring("examples".length()) : word);
      }
    }
    Run run = Run.headroom(args.toArray());
    assertThat(run.exit()).as("%s%n%s", command, run).isZero();
    assertThat(run.err()).as(command).isEmpty();
    assertThat(written).allSatisfy(file -> assertThat(file).isNotEmptyFile());
    return run.out().replace(examples, "examples");
  }
}
