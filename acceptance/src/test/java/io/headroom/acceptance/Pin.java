package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.Folders;
import io.headroom.testkit.NeedsScs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A command that a release ran. What it wrote then lies in the folder, under the pin's name. */
record Pin(Path folder, String name, int exit, List<String> command) {
  private static final int UNAVAILABLE = 5;

  /** The folder of each release. Add files to them; never change one. */
  static List<Path> releases() throws IOException {
    try (Stream<Path> all = Files.list(Folders.project("acceptance/src/test/resources/released"))) {
      return all.filter(Files::isDirectory).sorted().toList();
    }
  }

  /** The pins in every release's subfolder of this name. */
  static List<Pin> all(String kind) throws IOException {
    List<Pin> pins = new ArrayList<>();
    for (Path release : releases()) {
      Path folder = release.resolve(kind);
      for (String line : Files.readAllLines(folder.resolve("commands.txt"))) {
        if (!line.startsWith("#")) {
          String[] fields = line.split(" \\| ", -1);
          List<String> command = List.of(fields[2].split(" ", -1));
          pins.add(new Pin(folder, fields[0], Integer.parseInt(fields[1]), command));
        }
      }
    }
    return pins;
  }

  Path stored(String extension) {
    return folder.resolve(name + "." + extension);
  }

  /** Runs it with more options, and expects the release's exit code. */
  void repeat(Object... more) {
    Outcome outcome = run(more);
    assertThat(outcome.exit()).as("the exit code, after: %s", outcome.err()).isEqualTo(exit);
  }

  Outcome run(Object... more) {
    Outcome outcome = Outcome.of(folder.resolveSibling("inputs"), command, more);
    if (outcome.exit() == UNAVAILABLE && (command.contains("scs") || command.contains("sdp"))) {
      NeedsScs.orSkip(
          () -> {
            throw new IllegalStateException(outcome.err());
          });
    }
    return outcome;
  }

  /** Expects today's file to say all that the stored one of its extension does. */
  void assertKeptBy(Path today) throws IOException {
    String extension = today.getFileName().toString().replaceFirst(".*\\.", "");
    assertThat(
            new Differences(command.get(0))
                .between(ResultFile.read(stored(extension)), ResultFile.read(today)))
        .as("what differs from %s", stored(extension))
        .isEmpty();
  }

  @Override
  public String toString() {
    return folder.getParent().getFileName() + " " + name;
  }
}
