package io.headroom.cli.trials;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Assumptions.Term;
import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.trials.TrialTable.Figure;
import io.headroom.engine.Trial;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The result of {@code sweep}. */
public record SweepReport(Study study, String option, List<Trial> trials) implements Report {
  @Override
  public String command() {
    return "sweep";
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    json.put("option", option);
    TrialTable.json(json, "runs", "value", trials);
  }

  @Override
  public void csv(Csv csv) {
    TrialTable.csv(csv, option.replace('-', '_'), trials);
  }

  @Override
  public void summary(Summary summary) {
    List<Trial> unsolved = TrialTable.unsolved(trials);
    summary.paragraph(
        "Solved and verified for %d of %d values of %s. The powers are those of a power flow."
            .formatted(trials.size() - unsolved.size(), trials.size(), option));
    summary.table(
        trials,
        trials.size(),
        List.of(
            Column.text(option, Trial::label),
            Figure.OBJECTIVE_MW.column(),
            Figure.PV_MW.column(),
            Figure.LOSS_MW.column(),
            Figure.UPPER_BOUND_MW.column(),
            Figure.ABSOLUTE_ERROR_PU.column(),
            Figure.RELATIVE_ERROR_PERCENT.column(),
            TrialTable.ROUNDS,
            TrialTable.STATUS));
    for (Trial trial : unsolved) {
      summary.paragraph(option + "=" + trial.label() + ": " + trial.result().message());
    }
  }

  @Override
  public List<String> warnings() {
    return TrialTable.warnings(trials, option + "=");
  }

  @Override
  public void assume(Assumptions assumptions) {
    Optional.ofNullable(
            Map.of(
                    "load-scale",
                    Term.LOAD,
                    "vmin",
                    Term.VOLTAGE_BAND,
                    "vmax",
                    Term.VOLTAGE_BAND,
                    "band",
                    Term.VOLTAGE_BAND,
                    "default-rating",
                    Term.RATINGS)
                .get(option))
        .ifPresent(
            term ->
                assumptions.set(term, assumptions.get(term) + "; each run sets its own " + option));
  }
}
