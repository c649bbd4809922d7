package io.headroom.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The settings under {@code headroom.cluster}; {@code headroom/cluster.conf} explains each.
 *
 * @param listen where nodes reach the coordinator, or empty for one JVM
 * @param nodes how many nodes to wait for and use
 * @param assignment a table that says which node holds which bus
 * @param waitForNodes how long to wait for them
 */
public record ClusterSettings(
    Optional<Endpoint> listen,
    OptionalInt nodes,
    Optional<Path> assignment,
    Duration waitForNodes) {

  static ClusterSettings read(Section cluster) {
    return new ClusterSettings(
        Endpoint.read(cluster, "listen"),
        cluster.has("nodes")
            ? OptionalInt.of(cluster.whole("nodes", 1, 1000))
            : OptionalInt.empty(),
        cluster.optionalPath("assignment"),
        cluster.duration("wait-for-nodes"));
  }
}
