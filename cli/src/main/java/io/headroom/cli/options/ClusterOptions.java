package io.headroom.cli.options;

import io.headroom.cli.output.Terminal;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the agents run. */
public final class ClusterOptions {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Waits here for 'headroom node' processes. Default: agents run in this one.")
  @Setting("cluster.listen")
  @Nullable String listen;

  @Mixin RoundOptions rounds = new RoundOptions();

  @Option(
      names = "--wait-for-nodes",
      paramLabel = "TIME",
      description = "How long to wait for the nodes to join. Default: 60s.")
  @Setting("cluster.wait-for-nodes")
  @Nullable String waitForNodes;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves each round of a solve here, and resumes from the file if it exists.")
  @Setting("rounds.checkpoint")
  @Nullable Path checkpoint;

  @Mixin NetworkOptions network = new NetworkOptions();

  /** Starts the engine as the settings say. */
  public Headroom start(Settings settings, Terminal terminal) {
    terminal.onInterrupt(
        settings
            .rounds()
            .checkpoint()
            .map(file -> "Run the same command again to resume from " + file + ".")
            .orElse(
                "Nothing was kept; with --checkpoint FILE, a solve resumes where it was stopped."));
    return Headroom.start(settings, terminal::note);
  }
}
