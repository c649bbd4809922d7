package io.headroom.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Which nodes hold the agents and how long a round waits for them, on a real or simulated network.
 */
public final class RoundOptions {
  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Places the agents on N nodes, in connected parts of even size.")
  @Setting("cluster.nodes")
  @Nullable Integer nodes;

  @Option(
      names = "--assignment",
      paramLabel = "FILE",
      description =
          "Places them by a table with the columns bus and node. A bus that it leaves out goes"
              + " with the bus upstream.")
  @Setting("cluster.assignment")
  @Nullable Path assignment;

  @Option(
      names = "--max-staleness",
      paramLabel = "K",
      description = "The rounds that a late node may miss. Default: 0, which is lock-step.")
  @Setting("rounds.max-staleness")
  @Nullable Integer maxStaleness;
}
