package io.headroom.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the simulated network does to messages and nodes. */
final class FaultOptions implements Overrides.Source {
  @Option(names = "--seed", paramLabel = "N", description = "The first run's seed. Default: 1.")
  @Nullable Integer seed;

  @Option(
      names = "--latency",
      paramLabel = "TIME",
      description = "How long a message travels, one way. Default: 20ms.")
  @Nullable String latency;

  @Option(
      names = "--bandwidth",
      paramLabel = "KBPS",
      description = "Each link's rate in kbit/s. Default: unlimited.")
  @Nullable Double bandwidth;

  @Option(names = "--loss", paramLabel = "P", description = "The chance that a message is lost.")
  @Nullable Double loss;

  @Option(names = "--duplication", paramLabel = "P", description = "That it arrives twice.")
  @Nullable Double duplication;

  @Option(names = "--reordering", paramLabel = "P", description = "That others pass it.")
  @Nullable Double reordering;

  @Option(
      names = "--crashes",
      paramLabel = "P",
      description = "That a node crashes on receiving a batch, and loses its agents.")
  @Nullable Double crashes;

  @Option(names = "--slow-replies", paramLabel = "P", description = "That a reply is slow.")
  @Nullable Double slowReplies;

  @Option(
      names = "--slow-nodes",
      paramLabel = "N",
      description = "How many nodes are slow every time.")
  @Nullable Integer slowNodes;

  @Option(
      names = "--slow-factor",
      paramLabel = "F",
      description = "How many times as long a slow reply takes. Default: 10.")
  @Nullable Double slowFactor;

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("simulation.seed", seed);
    overrides.set("simulation.latency", latency);
    overrides.set("simulation.bandwidth", bandwidth);
    overrides.set("simulation.loss", loss);
    overrides.set("simulation.duplication", duplication);
    overrides.set("simulation.reordering", reordering);
    overrides.set("simulation.crashes", crashes);
    overrides.set("simulation.slow-replies", slowReplies);
    overrides.set("simulation.slow-nodes", slowNodes);
    overrides.set("simulation.slow-factor", slowFactor);
  }
}
