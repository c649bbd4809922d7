package io.headroom.cli.simulate;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.DispatchOptions;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.OutputOptions;
import io.headroom.cli.options.RoundOptions;
import io.headroom.cli.options.SolverOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.config.Settings;
import io.headroom.engine.Simulation;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.SimulationResult;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A deployment, tried out in one process. */
@Command(
    name = "simulate",
    description = {
      "Solves over a simulated network with delays and faults.",
      "The coordinator's and the nodes' logic is the real one; the clock and the links are not."
          + " Each run is compared with a lock-step run without faults, and a seed replays"
          + " exactly. There are 3 nodes unless --nodes says otherwise.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom simulate examples/ieee69.m --pv examples/ieee69-pv.csv --loss 0.2 --crashes 0.05",
      "  headroom simulate examples/ieee69.m --pv examples/ieee69-pv.csv --nodes 8 \\",
      "    --slow-replies 0.2 --max-staleness 3 --runs 25",
      "",
      "Exits as solve would for the worst run; 5 where the coordinator gave up on its nodes."
    })
public final class SimulateCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();
  @Mixin RoundOptions rounds = new RoundOptions();
  @Mixin FaultOptions faults = new FaultOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Makes N runs, with one seed after another. Default: 1.")
  int count = 1;

  @Mixin DispatchOptions dispatchOptions = new DispatchOptions();
  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin ConfigOption config = new ConfigOption();
  @Mixin SolverOptions solverOptions = new SolverOptions();

  @Override
  public int run(Invocation invocation) {
    if (count < 1) {
      throw new InputException("--runs is " + count + ", but must be 1 or more");
    }
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation);
    Study study = studyOptions.readWithSites(settings);
    SimulationResult reference = Simulation.run(study, withoutFaults(settings));
    List<SimulatedRun> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      invocation.terminal().progress(() -> "run " + (runs.size() + 1) + " of " + count);
      int seed = (settings.simulation().seed() + i) & Integer.MAX_VALUE;
      SimulationResult run = Simulation.run(study, settings.with("simulation.seed", seed));
      runs.add(SimulatedRun.of(run, reference));
    }
    outputs.write(new SimulationReport(study, settings, reference, runs));
    return runs.stream()
        .mapToInt(run -> run.status().map(Exit::of).orElse(Exit.UNAVAILABLE))
        .max()
        .orElse(Exit.OK);
  }

  private static Settings withoutFaults(Settings settings) {
    Settings plain = settings.with("rounds.max-staleness", 0);
    for (String fault :
        List.of("loss", "duplication", "reordering", "crashes", "slow-replies", "slow-nodes")) {
      plain = plain.with("simulation." + fault, 0);
    }
    return plain;
  }
}
