package io.headroom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headroom.cli.output.Terminal;
import io.headroom.testkit.Folders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A command as a user runs it, with its exit code and what it printed. */
public record Run(int exit, String out, String err) {
  public static final Path FEEDER = Folders.project("examples/ieee33.m");
  public static final Path SITES = Folders.project("examples/ieee33-pv.csv");

  /** Runs it in this JVM. */
  public static Run headroom(Object... args) {
    return run(false, args);
  }

  /** Runs it in this JVM, as if standard error were a terminal. */
  public static Run onTerminal(Object... args) {
    return run(true, args);
  }

  /** The command that runs it in a JVM of its own. */
  public static ProcessBuilder process(List<String> jvmOptions, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words(args)));
    return new ProcessBuilder(command);
  }

  /** Starts a process and waits for it. It may print little to standard error. */
  public static Run of(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  /** Standard output as JSON, after {@code --json -}. The parser refuses NaN and Infinity. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readValue(out, JsonNode.class);
    } catch (IOException e) {
      throw new AssertionError("no JSON in " + this, e);
    }
  }

  private static Run run(boolean interactive, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(new Terminal(out, err, UTF_8, interactive), words(args));
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static String[] words(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
  }
}
