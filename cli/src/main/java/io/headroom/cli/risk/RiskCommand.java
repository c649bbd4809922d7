package io.headroom.cli.risk;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.OutputOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.config.Settings;
import io.headroom.engine.Risk;
import io.headroom.grid.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Random rooftop arrivals. It starts no actor system. */
@Command(
    name = "risk",
    description = {
      "How much rooftop PV fits, if nobody chooses where it goes?",
      "Roofs of one size arrive at the buses with load, once each and in random order, until a limit breaks. Sites given with --pv count as connected and at full output.",
      ""
    },
    footer = {
      "",
      "Example:",
      "  headroom risk examples/ieee33.m --load-scale 0.3 --site-kw 250 --html risk.html"
    })
public final class RiskCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();

  @Option(
      names = "--site-kw",
      required = true,
      paramLabel = "KW",
      description = "The size of each roof.")
  double siteKw;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "How many orders of arrival are drawn. Default: 1000.")
  int samples = 1000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same samples. Default: 1.")
  int seed = 1;

  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation);
    Study study = studyOptions.read(settings);
    outputs.write(
        new RiskReport(
            study,
            Risk.of(study, siteKw / 1000, samples, seed, outputs.terminal().share("samples"))));
    return Exit.OK;
  }
}
