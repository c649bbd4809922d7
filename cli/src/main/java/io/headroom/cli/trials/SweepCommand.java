package io.headroom.cli.trials;

import io.headroom.cli.output.Outputs;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.engine.Sweep;
import io.headroom.engine.Trial;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The likes of the paper's Tables 7 and 8. */
@Command(
    name = "sweep",
    description = {
      "How does the answer move with one option?",
      "Solves the study from scratch for each value, and verifies each answer.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom sweep examples/ieee33.m --pv examples/ieee33-pv.csv --vary vmax=1.03,1.05,1.07",
      "  headroom sweep examples/ieee33.m --pv examples/ieee33-pv.csv --vary band=0.9:1.1,0.95:1.05",
      "",
      TrialsCommand.EXIT_CODES
    })
public final class SweepCommand extends TrialsCommand {
  @Option(
      names = "--vary",
      required = true,
      paramLabel = "OPTION=A,B,C",
      description =
          "One of rho, tolerance, max-rounds, method, solver, preset, load-scale, vmin, vmax, band"
              + " (VMIN:VMAX), default-rating, power-limit, power-factor, loss-weight and"
              + " min-share, with its values.")
  List<String> vary = new ArrayList<>();

  @Override
  List<Trial> run(Headroom headroom, Study study, Settings settings, Outputs outputs) {
    String[] sides = vary.get(0).split("=", 2);
    if (vary.size() > 1 || sides.length < 2) {
      throw new InputException("give --vary once, as OPTION=A,B,C, such as --vary vmax=1.03,1.05");
    }
    String option = sides[0].strip().replaceFirst("^--", "");
    List<String> values = Arrays.stream(sides[1].split(",", -1)).map(String::strip).toList();
    List<Trial> trials =
        Sweep.of(study, settings, option, values).run(headroom, progress(outputs, option + "="));
    outputs.write(new SweepReport(study, option, trials));
    return trials;
  }
}
