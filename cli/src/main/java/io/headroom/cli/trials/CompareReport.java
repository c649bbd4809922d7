package io.headroom.cli.trials;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Report;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.GridJson;
import io.headroom.cli.trials.TrialTable.Figure;
import io.headroom.engine.Trial;
import io.headroom.grid.Study;
import io.headroom.result.Status;
import java.util.Comparator;
import java.util.List;

/** The result of {@code compare}. */
public record CompareReport(Study study, List<Trial> trials) implements Report {
  private static final Column<Trial> METHOD = Column.text("Method", CompareReport::name);

  @Override
  public String command() {
    return "compare";
  }

  @Override
  public void json(Json json) {
    GridJson.study(json, study);
    TrialTable.json(json, "methods", "method", trials);
  }

  @Override
  public void csv(Csv csv) {
    TrialTable.csv(csv, "method", trials);
  }

  @Override
  public void summary(Summary summary) {
    summary.paragraph(answer());
    summary.paragraph("What each method claims, and its error in the branch-flow equality:");
    summary.table(
        trials,
        trials.size(),
        List.of(
            METHOD,
            Figure.CLAIMED_OBJECTIVE_MW.column(),
            Figure.CLAIMED_PV_MW.column(),
            Figure.CLAIMED_LOSS_MW.column(),
            Figure.ABSOLUTE_ERROR_PU.column(),
            Figure.RELATIVE_ERROR_PERCENT.column(),
            TrialTable.ROUNDS,
            Figure.SOLVE_SECONDS.column()));
    summary.paragraph("What its dispatch does in a power flow:");
    summary.table(
        trials,
        trials.size(),
        List.of(
            METHOD,
            Figure.OBJECTIVE_MW.column(),
            Figure.PV_MW.column(),
            Figure.LOSS_MW.column(),
            Figure.MAX_VM_PU.column(),
            TrialTable.STATUS));
    for (Trial trial : TrialTable.unsolved(trials)) {
      summary.paragraph(trial.label() + ": " + trial.result().message());
    }
  }

  @Override
  public List<String> warnings() {
    return TrialTable.warnings(trials, "");
  }

  private String answer() {
    List<Trial> solved =
        trials.stream().filter(trial -> trial.result().status() == Status.SOLVED).toList();
    return solved.stream()
        .max(Comparator.comparingDouble(Figure.OBJECTIVE_MW::of))
        .map(
            best ->
                "Solved and verified by %s. The best objective is %s, with %s of PV."
                    .formatted(
                        String.join(", ", solved.stream().map(Trial::label).toList()),
                        Text.mw(Figure.OBJECTIVE_MW.of(best)),
                        Text.mw(Figure.PV_MW.of(best))))
        .orElse("No method solved the study.");
  }

  private static String name(Trial trial) {
    String number =
        switch (trial.settings().method()) {
          case SOCR -> "M1";
          case SDR -> "M2";
          case ESR -> "M3";
          case SDP -> "M4";
        };
    return number + " " + trial.label();
  }
}
