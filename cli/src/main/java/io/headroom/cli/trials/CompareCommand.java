package io.headroom.cli.trials;

import io.headroom.cli.output.Outputs;
import io.headroom.config.Settings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.engine.Comparison;
import io.headroom.engine.Headroom;
import io.headroom.engine.Trial;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The likes of the paper's Tables 4 to 6. */
@Command(
    name = "compare",
    description = {
      "How do the paper's four methods do on this study?",
      "Solves by the relaxations socr (M1) and sdr (M2), and by ADMM with the refinements esr (M3)"
          + " and sdp (M4). Shows what each claims, and what a power flow of its dispatch finds.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom compare examples/ieee33.m --pv examples/ieee33-pv.csv",
      "  headroom compare examples/ieee33.m --pv examples/ieee33-pv.csv --methods socr,esr",
      "",
      TrialsCommand.EXIT_CODES + " The methods sdr and sdp need SCS."
    })
public final class CompareCommand extends TrialsCommand {
  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "The methods to run. Default: socr,sdr,esr,sdp.")
  List<Method> methods = new ArrayList<>();

  @Override
  List<Trial> run(Headroom headroom, Study study, Settings settings, Outputs outputs) {
    if (solverOptions.method != null) {
      throw new InputException("compare takes a list with --methods, such as --methods socr,esr");
    }
    List<Trial> trials = prepare(study, settings).run(headroom, progress(outputs, ""));
    outputs.write(new CompareReport(study, trials));
    return trials;
  }

  private Comparison prepare(Study study, Settings settings) {
    if (!methods.isEmpty()) {
      return Comparison.of(study, settings, methods.stream().distinct().toList());
    }
    try {
      return Comparison.of(study, settings);
    } catch (UnavailableException e) {
      throw new UnavailableException(
          e.getMessage() + "\nWithout SCS, --methods socr,esr compares the other two.", e);
    }
  }
}
