package io.headroom.cli;

import io.headroom.cli.output.OutputFile;
import io.headroom.cli.output.Outputs;
import io.headroom.cli.results.RoundLog;
import io.headroom.cli.results.SolveReport;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job. */
@Command(
    name = "solve",
    description = {
      "How much PV can these sites feed in together, and what stops more?",
      "Finds each site's set point, and verifies it with an AC power flow. Without --pv, the"
          + " feeder's own controllable generators are the sites.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom solve examples/ieee33.m --pv examples/ieee33-pv.csv",
      "  headroom solve examples/ieee33.m --pv examples/ieee33-pv.csv --load-scale 0.3 --fair",
      "  headroom solve examples/ieee69.m --pv examples/ieee69-pv.csv --html report.html",
      "",
      "Exits 0 if solved, 3 if infeasible, and 4 if not converged or if the power flow rejects the"
          + " dispatch. The results are written in each case."
    })
final class SolveCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin DispatchOptions dispatchOptions = new DispatchOptions();
  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin ConfigOption config = new ConfigOption();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin ClusterOptions cluster = new ClusterOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Writes one JSON line for each round, as it ends.")
  @Nullable Path trace;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Solves N times from scratch in this process, to time it. Default: 1.")
  int repeats = 1;

  @Override
  int run(Invocation invocation) {
    if (repeats < 1) {
      throw new InputException("--repeat is " + repeats + ", but must be 1 or more");
    }
    Settings settings = config.settings(studyOptions, dispatchOptions, solverOptions, cluster);
    Outputs outputs = outputOptions.claim(invocation);
    Optional<OutputFile> traceFile =
        Optional.ofNullable(trace).map(path -> outputs.destinations().claim("--trace", path));
    try (Headroom headroom = cluster.start(settings, invocation.terminal())) {
      Study study = studyOptions.readWithSites(settings);
      try (RoundLog log = new RoundLog(invocation.terminal(), traceFile)) {
        List<Double> seconds = new ArrayList<>();
        for (int repeat = 1; repeat < repeats; repeat++) {
          seconds.add(headroom.solve(study, log.forRepeat(repeat)).seconds());
        }
        SolveResult result = headroom.solve(study, log.forRepeat(repeats));
        seconds.add(result.seconds());
        log.complete();
        outputs.write(new SolveReport(study, settings.solver(), result, seconds));
        if (result.status() != Status.SOLVED && outputs.destinations().takeStandardOutput()) {
          invocation.terminal().note(result.message());
        }
        return Exit.of(result.status());
      }
    }
  }
}
