package io.headroom.cli.simulate;

import io.headroom.cli.options.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the simulated network does to messages and nodes. */
final class FaultOptions {
  @Option(names = "--seed", paramLabel = "N", description = "The first run's seed. Default: 1.")
  @Setting("simulation.seed")
  @Nullable Integer seed;

  @Option(
      names = "--latency",
      paramLabel = "TIME",
      description = "How long a message travels, one way. Default: 20ms.")
  @Setting("simulation.latency")
  @Nullable String latency;

  @Option(
      names = "--bandwidth",
      paramLabel = "KBPS",
      description = "Each link's rate in kbit/s. Default: unlimited.")
  @Setting("simulation.bandwidth")
  @Nullable Double bandwidth;

  @Option(names = "--loss", paramLabel = "P", description = "The chance that a message is lost.")
  @Setting("simulation.loss")
  @Nullable Double loss;

  @Option(names = "--duplication", paramLabel = "P", description = "That it arrives twice.")
  @Setting("simulation.duplication")
  @Nullable Double duplication;

  @Option(names = "--reordering", paramLabel = "P", description = "That others pass it.")
  @Setting("simulation.reordering")
  @Nullable Double reordering;

  @Option(
      names = "--crashes",
      paramLabel = "P",
      description = "That a node crashes on receiving a proposal, and loses its agents.")
  @Setting("simulation.crashes")
  @Nullable Double crashes;

  @Option(names = "--slow-replies", paramLabel = "P", description = "That a reply is slow.")
  @Setting("simulation.slow-replies")
  @Nullable Double slowReplies;

  @Option(
      names = "--slow-nodes",
      paramLabel = "N",
      description = "How many nodes are slow every time.")
  @Setting("simulation.slow-nodes")
  @Nullable Integer slowNodes;

  @Option(
      names = "--slow-factor",
      paramLabel = "F",
      description = "How many times as long a slow reply takes. Default: 10.")
  @Setting("simulation.slow-factor")
  @Nullable Double slowFactor;
}
