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
    if (args.length > 0 && WITH_ACTORS.contains(args[0])) {
      Thread thread = new Thread(Headroom::start, "headroom-preload");
      thread.setDaemon(true);
      thread.start();
    }
  }
}
