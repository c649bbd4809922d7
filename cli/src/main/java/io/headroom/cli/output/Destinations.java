package io.headroom.cli.output;

import io.headroom.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The outputs of one command, checked before its work starts. */
public final class Destinations {
  private static final Path DASH = Path.of("-");
  private static final Path STANDARD_OUTPUT = Path.of("/dev/fd/1");
  private static final Path NOWHERE = ProcessBuilder.Redirect.DISCARD.file().toPath();

  private final Terminal terminal;
  private final List<Path> inputs;
  private final Map<Path, String> claimed = new HashMap<>();

  /** No output may be one of these inputs. */
  public Destinations(Terminal terminal, List<Path> inputs) {
    this.terminal = terminal;
    this.inputs = List.copyOf(inputs);
  }

  /**
   * Reserves an option's output, and writes nothing yet.
   *
   * @throws InputException if it cannot be written, or is an input or another output
   */
  public OutputFile claim(String option, Path path) {
    String name = option + " " + path;
    try {
      if (path.equals(DASH)) {
        return standardOutput(name);
      }
      if (path.equals(NOWHERE)) {
        return OutputFile.standardOutput(OutputStream.nullOutputStream());
      }
      Path place = OutputPaths.follow(path);
      for (Path input : inputs) {
        if (OutputPaths.holds(place, input)) {
          throw new InputException(name + " would overwrite the input " + input);
        }
      }
      return OutputPaths.same(place, STANDARD_OUTPUT) ? standardOutput(name) : other(name, place);
    } catch (IOException e) {
      throw new InputException("cannot write " + name + ": " + OutputPaths.reason(e), e);
    }
  }

  /** Whether an output has standard output, which then has no room for a summary. */
  public boolean takeStandardOutput() {
    return claimed.containsKey(DASH);
  }

  private OutputFile standardOutput(String name) {
    String earlier = claimed.put(DASH, name);
    if (earlier != null) {
      throw new InputException(earlier + " and " + name + " cannot both go to standard output");
    }
    return OutputFile.standardOutput(terminal.out());
  }

  private OutputFile other(String name, Path place) throws IOException {
    claimed.forEach(
        (taken, earlier) -> {
          if (!taken.equals(DASH) && (taken.equals(place) || OutputPaths.same(taken, place))) {
            throw new InputException(earlier + " and " + name + " are the same file");
          }
        });
    claimed.put(place, name);
    if (Files.isDirectory(place)) {
      throw new IOException("it is a folder");
    }
    if (OutputPaths.isDescriptor(place) || (Files.exists(place) && !Files.isRegularFile(place))) {
      if (!OutputPaths.isOpenForWriting(place)) {
        throw new IOException("it is not open for writing");
      }
      return OutputFile.stream(name, place);
    }
    OutputPaths.probe(place);
    return OutputFile.file(name, place);
  }
}
