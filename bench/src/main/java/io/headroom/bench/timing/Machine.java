package io.headroom.bench.timing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** What the figures were measured on. */
public final class Machine {
  private Machine() {}

  public static String describe() {
    return "%s, %d cores, %s, Java %s."
        .formatted(
            fact("cpuinfo", "model name").orElse(System.getProperty("os.arch")),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.version"));
  }

  /** Waits a few seconds at most for this JVM's compiler and collector threads to fall quiet. */
  public static void awaitIdle() {
    Duration pause = Duration.ofMillis(100);
    for (int i = 0; i < 50; i++) {
      Duration before = processorTime();
      LockSupport.parkNanos(pause.toNanos());
      if (processorTime().minus(before).compareTo(pause.dividedBy(5)) < 0) {
        return;
      }
    }
  }

  /** The most resident memory that a running process has had, or 0 where the system won't say. */
  public static int peakMegabytes(long pid) {
    return fact(pid + "/status", "VmHWM")
        .map(text -> (int) (Long.parseLong(text.replaceAll("\\D", "")) / 1024))
        .orElse(0);
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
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
