package io.headroom.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.timing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * One run of a program, from its start to its exit.
 *
 * @param peakMegabytes its most resident memory, or 0 where that is not known
 * @param errors what it wrote to standard error
 */
record Launch(int exit, double seconds, int peakMegabytes, String errors) {
  private static final long POLL_MILLIS = 50;

  /** The checkout's {@code ./headroom}, with these JVM options in place of the caller's. */
  static ProcessBuilder headroom(String javaOptions, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Run.project("headroom").toString());
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }

  /** The README's first command. Its first run builds the program and its class-data archive. */
  static ProcessBuilder solveExample() {
    return headroom(
        "",
        "solve",
        Run.project("examples/ieee33.m"),
        "--pv",
        Run.project("examples/ieee33-pv.csv"));
  }

  static Launch of(ProcessBuilder program) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("headroom-bench", ".log");
    program.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(errors.toFile());
    long start = System.nanoTime();
    Process process = program.start();
    try {
      int peak = 0;
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, Machine.peakMegabytes(process.pid()));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Launch(
          process.exitValue(), seconds, peak, new String(Files.readAllBytes(errors), UTF_8));
    } finally {
      process.destroy();
      Files.delete(errors);
    }
  }

  /** This launch, which must have exited with 0. */
  Launch succeeded() {
    if (exit != 0) {
      throw new Section.Failed("the program exited with " + exit + ": " + errors.strip());
    }
    return this;
  }
}
