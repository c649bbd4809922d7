package io.headroom.cli.solve;

import io.headroom.cli.options.ClusterOptions;
import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.DispatchOptions;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.GeoOutputOptions;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.SolverOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.cli.output.Text;
import io.headroom.cli.output.Trace;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.BoundProgress;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
public final class SolveCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin DispatchOptions dispatchOptions = new DispatchOptions();
  @Mixin GeoOutputOptions outputOptions = new GeoOutputOptions();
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
  public int run(Invocation invocation) {
    if (repeats < 1) {
      throw new InputException("--repeat is " + repeats + ", but must be 1 or more");
    }
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation);
    try (Trace lines = new Trace(outputs.destinations(), trace);
        Headroom headroom = cluster.start(settings, invocation.terminal())) {
      Study study = studyOptions.readWithSites(settings);
      List<Double> seconds = new ArrayList<>();
      for (int repeat = 1; repeat < repeats; repeat++) {
        seconds.add(headroom.solve(study, listener(repeat, outputs, lines)).seconds());
      }
      SolveResult result =
          headroom.solve(
              study,
              settings.solver(),
              listener(repeats, outputs, lines),
              bound -> outputs.terminal().progress(() -> describe(bound)));
      seconds.add(result.seconds());
      lines.complete();
      outputs.write(new SolveReport(study, settings.solver(), result, seconds));
      if (result.status() != Status.SOLVED && outputs.destinations().takeStandardOutput()) {
        invocation.terminal().note(result.message());
      }
      return Exit.of(result.status());
    }
  }

  private static Consumer<Round> listener(int repeat, Outputs outputs, Trace lines) {
    return round -> {
      outputs
          .terminal()
          .progress(() -> (repeat > 1 ? "solve " + repeat + ", " : "") + describe(round));
      lines.line(
          json -> {
            json.put("repeat", repeat);
            SolveJson.round(json, round);
          });
    };
  }

  private static String describe(Round round) {
    return "round %d: objective %s, residuals %s and %s"
        .formatted(
            round.number(),
            Text.mw(round.objectiveMw()),
            Text.digits(round.primalResidual(), 2),
            Text.digits(round.dualResidual(), 2));
  }

  private static String describe(BoundProgress bound) {
    return "certifying, %d solves: objective %s, bound %s"
        .formatted(bound.solves(), Text.mw(bound.objectiveMw()), Text.mw(bound.upperBoundMw()));
  }
}
