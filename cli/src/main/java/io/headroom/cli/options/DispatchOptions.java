package io.headroom.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the sites may do, and what counts as best. */
public final class DispatchOptions {
  @Option(
      names = "--power-factor",
      paramLabel = "F",
      description = "Lets inverters choose reactive power down to this power factor. Default: 1.")
  @Setting("study.power-factor")
  @Nullable Double powerFactor;

  @Option(
      names = "--loss-weight",
      paramLabel = "W",
      description = "The objective is PV - W * losses; 0 is pure hosting capacity. Default: 1.")
  @Setting("study.loss-weight")
  @Nullable Double lossWeight;

  @Option(
      names = "--min-share",
      paramLabel = "F",
      description = "Gives every site at least this share of its capacity. Default: 0.")
  @Setting("study.min-share")
  @Nullable Double minShare;

  @Option(
      names = "--fair",
      negatable = true,
      description = "First the highest share that all sites can have, then the best above it.")
  @Setting("study.fair")
  @Nullable Boolean fair;
}
