package io.headroom.cli.schedule;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.DispatchOptions;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.OutputOptions;
import io.headroom.cli.options.SolverOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.cli.output.Trace;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.engine.Schedule;
import io.headroom.engine.ScheduleResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A solve for each time step. */
@Command(
    name = "schedule",
    description = {
      "What may each site feed in at each time, and how much energy is curtailed?",
      "Finds and verifies the set points for each step of the profiles. --csv and"
          + " --trace get the steps as they are settled; --json and --html get the totals.",
      ""
    },
    footer = {
      "",
      "Example:",
      "  headroom schedule examples/ieee33.m --pv examples/ieee33-pv.csv \\",
      "    --load-profile examples/load-profile.csv:homes \\",
      "    --pv-profile examples/pv-profile.csv:south --csv steps.csv --html june.html",
      "",
      "Exits 0 if every step is solved, 3 if some are infeasible, and 4 if some are not verified."
          + " The run goes on past such steps, and the results are written in each case."
    })
public final class ScheduleCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin ProfileOptions profiles = new ProfileOptions();
  @Mixin DispatchOptions dispatchOptions = new DispatchOptions();
  @Mixin OutputOptions outputOptions = new OutputOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Writes one JSON line for each step, as it is settled.")
  @Nullable Path trace;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Keeps the solved steps here. After an interruption, run the command again.")
  @Nullable String checkpoint;

  @Mixin ConfigOption config = new ConfigOption();
  @Mixin SolverOptions solverOptions = new SolverOptions();

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation, profiles.files());
    Trace lines = new Trace(outputs.destinations(), trace);
    Optional<Path> journal =
        Optional.ofNullable(checkpoint).map(path -> claimCheckpoint(outputs, path));
    try (lines;
        Headroom headroom = Headroom.start(settings, invocation.terminal()::note)) {
      Study study = studyOptions.readWithSites(settings);
      Schedule plain = profiles.schedule(study);
      Schedule schedule = journal.map(plain::withCheckpoint).orElse(plain);
      invocation
          .terminal()
          .onInterrupt(
              journal
                  .map(file -> "Run the same command again to resume from " + checkpoint + ".")
                  .orElse(
                      "No step was kept; with --checkpoint FILE, a schedule resumes where it was stopped."));
      ScheduleResult result =
          new StepLog(study, invocation.terminal(), lines)
              .during(outputs.csv(), steps -> schedule.run(headroom, steps));
      invocation.terminal().onInterrupt("");
      ScheduleReport report = new ScheduleReport(study, result);
      outputs.withoutCsv().write(report);
      if (result.status() != Status.SOLVED && outputs.destinations().takeStandardOutput()) {
        invocation.terminal().note(report.verdict());
      }
      return Exit.of(result.status());
    }
  }

  private static Path claimCheckpoint(Outputs outputs, String path) {
    return outputs
        .destinations()
        .claim("--checkpoint", Path.of(path))
        .regularFile()
        .orElseThrow(() -> new InputException("--checkpoint " + path + " must be a regular file"));
  }
}
