package io.headroom.cli.options;

import io.headroom.engine.MapOptions;
import io.headroom.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code map} and {@code connect} raise at a bus, and what else than the study limits it. */
public final class SearchOptions {
  @Option(names = "--kind", paramLabel = "pv|load", description = "What is connected. Default: pv.")
  MapOptions.Kind kind = MapOptions.Kind.PV;

  @Option(
      names = "--max-voltage-change",
      paramLabel = "PU",
      description = "How far the connection may move any bus's voltage. Default: unlimited.")
  @Nullable Double maxVoltageChangePu;

  @Option(
      names = "--max-reverse-flow",
      paramLabel = "MW",
      description = "What a source may send upstream; 0 for no reverse flow. Default: unlimited.")
  @Nullable Double maxReverseFlowMw;

  @Option(
      names = "--power-factor",
      paramLabel = "F",
      description =
          "An inverter chooses reactive power down to this power factor; a load lags at it."
              + " Default: 1.")
  @Setting("study.power-factor")
  @Nullable Double powerFactor;

  @Option(
      names = "--load-cases",
      paramLabel = "A,B",
      split = ",",
      description = "Several load scales in place of --load-scale. The worst counts at each bus.")
  List<Double> loadCases = new ArrayList<>();

  /** What was asked. */
  public MapOptions options(StudyOptions study) {
    if (!loadCases.isEmpty() && study.loadScale != null) {
      throw new InputException(
          "give --load-scale or --load-cases, not both: each load case is a load scale");
    }
    MapOptions options = MapOptions.of(kind).withLoadCases(loadCases);
    if (maxVoltageChangePu != null) {
      options = options.withMaxVoltageChange(maxVoltageChangePu);
    }
    return maxReverseFlowMw == null ? options : options.withMaxReverseFlow(maxReverseFlowMw);
  }
}
