package io.headroom.cli;

import io.headroom.engine.Headroom;
import java.util.List;

/**
 * Starts an engine while the options are parsed, and leaves it open. The command's own engine
 * shares its actor system, which is then ready when the files are read.
 */
final class Preload {
  private static final List<String> WITH_ACTORS = List.of("solve", "schedule", "sweep", "compare");

  private Preload() {}

  static void begin(String[] args) {
    List<String> words = List.of(args);
    if (!words.isEmpty()
        && WITH_ACTORS.contains(words.get(0))
        && !words.contains("--help")
        && !words.contains("-h")) {
      Thread thread = new Thread(Headroom::start, "headroom-preload");
      thread.setDaemon(true);
      thread.start();
    }
  }
}
