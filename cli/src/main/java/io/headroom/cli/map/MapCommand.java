package io.headroom.cli.map;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.OutputOptions;
import io.headroom.cli.options.Setting;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import io.headroom.grid.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The capacity of each bus alone. It starts no actor system. */
@Command(
    name = "map",
    description = {
      "How much could each bus take on its own?",
      "Raises the power at one bus at a time until the first limit is reached, and names that"
          + " limit. The capacities do not add up. Sites given with --pv count as connected and at"
          + " full output.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom map examples/ieee33.m --load-scale 0.3 --csv map.csv",
      "  headroom map examples/ieee33.m --load-scale 0.3 --max-voltage-change 0.03",
      "  headroom map examples/ieee33.m --vmin 0.9 --kind load --html chargers.html"
    })
public final class MapCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();

  @Option(
      names = "--kind",
      paramLabel = "pv|load",
      description = "What is connected at each bus in turn. Default: pv.")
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

  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public int run(Invocation invocation) {
    MapOptions options = MapOptions.of(kind);
    if (maxVoltageChangePu != null) {
      options = options.withMaxVoltageChange(maxVoltageChangePu);
    }
    if (maxReverseFlowMw != null) {
      options = options.withMaxReverseFlow(maxReverseFlowMw);
    }
    Outputs outputs = outputOptions.claim(invocation);
    Study study = studyOptions.read(invocation.settings());
    outputs.write(new MapReport(study, CapacityMap.of(study, options)));
    return Exit.OK;
  }
}
