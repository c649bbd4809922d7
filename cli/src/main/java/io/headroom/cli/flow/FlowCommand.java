package io.headroom.cli.flow;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.GeoOutputOptions;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.engine.Headroom;
import io.headroom.grid.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One power flow. It starts no actor system. */
@Command(
    name = "flow",
    description = {
      "What are the voltages and loadings?",
      "Runs an AC power flow. With --pv, each site feeds in its capacity at unity power factor."
          + " Limits that are broken are listed, and the exit code is still 0.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom flow examples/ieee33.m",
      "  headroom flow examples/ieee33.m --pv examples/ieee33-pv.csv --csv voltages.csv"
    })
public final class FlowCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin GeoOutputOptions outputOptions = new GeoOutputOptions();
  @Mixin ConfigOption config = new ConfigOption();

  // Taken so that a solve's command line still runs with "flow" in place of "solve".
  @Option(
      names = {"--power-factor", "--loss-weight", "--min-share"},
      hidden = true)
  @Nullable Double dispatchOption;

  @Option(names = "--fair", hidden = true)
  boolean fair;

  @Override
  public int run(Invocation invocation) {
    if (dispatchOption != null || fair) {
      invocation
          .terminal()
          .warn(
              "flow runs sites at full output and unity power factor; --power-factor, --loss-weight, --min-share and --fair have no effect on it");
    }
    Outputs outputs = outputOptions.claim(invocation);
    Study study = studyOptions.read(invocation.settings());
    outputs.write(new FlowReport(study, Headroom.flow(study)));
    return Exit.OK;
  }
}
