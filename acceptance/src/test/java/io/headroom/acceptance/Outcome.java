package io.headroom.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.cli.Main;
import io.headroom.cli.output.Terminal;
import io.headroom.testkit.Folders;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How a command ended: its exit code, and what it printed. */
record Outcome(int exit, String out, String err) {

  /** Runs a command in this JVM, as if from that folder, with more words after it. */
  static Outcome of(Path folder, List<String> command, Object... more) {
    String[] words =
        Stream.concat(
                command.stream().map(word -> located(folder, word)),
                Arrays.stream(more).map(String::valueOf))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(new Terminal(out, err, UTF_8, false), words);
    // A word in the folder's name must not pass for a word of a message.
    return new Outcome(exit, out.toString(UTF_8), err.toString(UTF_8).replace(folder + "/", ""));
  }

  /** A JVM cannot change its folder, so FILE and FILE:COLUMN get the folder in front. */
  private static String located(Path folder, String word) {
    if (word.startsWith("examples/")) {
      return Folders.project(word).toString();
    }
    return Files.exists(folder.resolve(word.replaceFirst(":.*", ""))) ? folder + "/" + word : word;
  }
}
