package io.headroom.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the sites may do, and what counts as best. */
final class DispatchOptions implements Overrides.Source {
  @Option(
      names = "--power-factor",
      paramLabel = "F",
      description = "Lets inverters choose reactive power down to this power factor. Default: 1.")
  @Nullable Double powerFactor;

  @Option(
      names = "--loss-weight",
      paramLabel = "W",
      description = "The objective is PV - W * losses; 0 is pure hosting capacity. Default: 1.")
  @Nullable Double lossWeight;

  @Option(
      names = "--min-share",
      paramLabel = "F",
      description = "Gives every site at least this share of its capacity. Default: 0.")
  @Nullable Double minShare;

  @Option(
      names = "--fair",
      negatable = true,
      description = "First the highest share that all sites can have, then the best above it.")
  @Nullable Boolean fair;

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("study.power-factor", powerFactor);
    overrides.set("study.loss-weight", lossWeight);
    overrides.set("study.min-share", minShare);
    overrides.set("study.fair", fair);
  }
}
