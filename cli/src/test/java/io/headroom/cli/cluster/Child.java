package io.headroom.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.cli.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A real process, whose lines can be waited for. */
final class Child implements AutoCloseable {
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  Child(ProcessBuilder command) {
    try {
      process = command.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  static ProcessBuilder node(String coordinator, String name, Object... more) {
    List<Object> args = new ArrayList<>(List.of("node", "--join", coordinator, "--name", name));
    args.addAll(List.of(more));
    return Run.process(List.of("-Xmx256m"), args.toArray());
  }

  static int freePort() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void awaitLine(String text) throws InterruptedException {
    List<String> seen = new ArrayList<>();
    while (seen.isEmpty() || !seen.get(seen.size() - 1).contains(text)) {
      String line = lines.poll(2, TimeUnit.MINUTES);
      assertThat(line).as("a line with '%s' after %s", text, seen).isNotNull();
      seen.add(line);
    }
  }

  void signal(String name) {
    try {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Kills it, with no chance to say goodbye. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void read() {
    try {
      process.inputReader().lines().forEach(lines::add);
    } catch (UncheckedIOException e) {
      lines.add("its output was closed");
    }
  }
}
