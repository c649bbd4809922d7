package io.headroom.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Which nodes hold the agents and how long a round waits for them, on a real or simulated network.
 */
final class RoundOptions implements Overrides.Source {
  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Places the agents on N nodes, in connected parts of even size.")
  @Nullable Integer nodes;

  @Option(
      names = "--assignment",
      paramLabel = "FILE",
      description =
          "Places them by a table with the columns bus and node. A bus that it leaves out goes"
              + " with the bus upstream.")
  @Nullable Path assignment;

  @Option(
      names = "--max-staleness",
      paramLabel = "K",
      description = "The rounds that a late node may miss. Default: 0, which is lock-step.")
  @Nullable Integer maxStaleness;

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("cluster.nodes", nodes);
    overrides.set("cluster.assignment", assignment);
    overrides.set("rounds.max-staleness", maxStaleness);
  }
}
