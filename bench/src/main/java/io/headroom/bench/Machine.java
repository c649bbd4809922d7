package io.headroom.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What the figures were measured on. */
final class Machine {
  private Machine() {}

  static String describe() {
    return "%s, %d cores, %s, Java %s."
        .formatted(
            fact("cpuinfo", "model name").orElse(System.getProperty("os.arch")),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.version"));
  }

  /** The most resident memory that a running process has had, or 0 where the system won't say. */
  static int peakMegabytes(long pid) {
    return fact(pid + "/status", "VmHWM")
        .map(text -> (int) (Long.parseLong(text.replaceAll("\\D", "")) / 1024))
        .orElse(0);
  }

  private static Optional<String> fact(String file, String key) {
    try (Stream<String> lines = Files.lines(Path.of("/proc", file))) {
      return lines
          .filter(line -> line.startsWith(key))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException | UncheckedIOException notLinuxOrEnded) {
      return Optional.empty();
    }
  }
}
