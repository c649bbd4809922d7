package io.headroom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.cli.output.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class Training {
  private static final String STUDY =
      " IN/ieee33.m --pv IN/ieee33-pv.csv --load-scale 0.3 --vmin 0.95 --vmax 1.05"
          + " --json OUT/result.json --csv OUT/result.csv";

  private static final List<String> COMMANDS =
      List.of(
          "solve --help",
          "flow" + STUDY,
          "map IN/ieee33.m --load-scale 0.3 --json OUT/result.json",
          "solve IN/ieee13.dss --pv IN/ieee13-pv.csv --existing-violations hold --json OUT/result.json",
          "map IN/ieee13.dss --existing-violations hold --csv OUT/result.csv",
          "schedule --pv-profile IN/pv-profile.csv:south" + STUDY,
          "solve --power-factor 0.95 --default-rating 3 --html OUT/result.html" + STUDY);

  private Training() {}

  /** Takes the examples' folder, and a folder for results that are thrown away. */
  public static void main(String[] args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(nowhere, nowhere, UTF_8, true);
    for (String command : COMMANDS) {
      Main.run(terminal, words(command, args));
    }
    // The last goes the whole way, and its exit code says whether the training worked.
    Main.main(words("solve" + STUDY, args));
  }

  private static String[] words(String command, String[] folders) {
    return Arrays.stream(command.split(" ", -1))
        .map(word -> word.startsWith("IN/") ? in(folders[0], word) : word)
        .map(word -> word.startsWith("OUT/") ? in(folders[1], word) : word)
        .toArray(String[]::new);
  }

  private static String in(String folder, String word) {
    return Path.of(folder, word.substring(word.indexOf('/') + 1)).toString();
  }
}
