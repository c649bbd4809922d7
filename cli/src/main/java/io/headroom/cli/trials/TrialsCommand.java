package io.headroom.cli.trials;

import io.headroom.cli.options.ClusterOptions;
import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.DispatchOptions;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.OutputOptions;
import io.headroom.cli.options.SolverOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.engine.Trial;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Mixin;

/** A command that solves one study several times over. */
abstract class TrialsCommand extends Subcommand {
  static final String EXIT_CODES =
      "Exits 0 if any run is solved, else 3 if any is infeasible, else 4. The results are written"
          + " in each case.";

  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin DispatchOptions dispatchOptions = new DispatchOptions();
  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin ConfigOption config = new ConfigOption();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin ClusterOptions cluster = new ClusterOptions();

  /** Solves, and writes the report. */
  abstract List<Trial> run(Headroom headroom, Study study, Settings settings, Outputs outputs);

  @Override
  public final int run(Invocation invocation) {
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation);
    try (Headroom headroom = cluster.start(settings, invocation.terminal())) {
      List<Trial> trials = run(headroom, studyOptions.readWithSites(settings), settings, outputs);
      return trials.stream().mapToInt(t -> Exit.of(t.result().status())).min().orElseThrow();
    }
  }

  static BiConsumer<String, Round> progress(Outputs outputs, String prefix) {
    return (label, round) ->
        outputs.terminal().progress(() -> prefix + label + ": round " + round.number());
  }
}
