package io.headroom.cli.trials;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.Json;
import io.headroom.cli.output.Summary.Column;
import io.headroom.cli.output.Text;
import io.headroom.cli.solve.SolveReport;
import io.headroom.engine.Trial;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.result.Claim;
import io.headroom.result.Dispatch;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What compare and sweep both show of their runs. */
final class TrialTable {
  /** A figure of a run, NaN where it has none. */
  enum Figure {
    OBJECTIVE_MW("Objective MW", real(Dispatch::objectiveMw)),
    PV_MW("PV MW", real(Dispatch::pvMw)),
    LOSS_MW("Loss MW", real(dispatch -> dispatch.flow().lossMw())),
    MAX_VM_PU("Highest p.u.", real(dispatch -> highestVoltage(dispatch.flow()))),
    UPPER_BOUND_MW("Bound MW", trial -> trial.result().upperBoundMw().orElse(Double.NaN)),
    CLAIMED_OBJECTIVE_MW("Objective MW", claimed(Claim::objectiveMw)),
    CLAIMED_PV_MW("PV MW", claimed(Claim::pvMw)),
    CLAIMED_LOSS_MW("Loss MW", claimed(Claim::lossMw)),
    ABSOLUTE_ERROR_PU("A.E. p.u.", claimed(Claim::absoluteErrorPu)),
    RELATIVE_ERROR_PERCENT("R.E. %", claimed(Claim::relativeErrorPercent)),
    SOLVE_SECONDS("Seconds", trial -> trial.result().seconds());

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<Trial> value;

    Figure(String title, ToDoubleFunction<Trial> value) {
      this.title = title;
      this.value = value;
    }

    double of(Trial trial) {
      return value.applyAsDouble(trial);
    }

    Column<Trial> column() {
      return Column.number(title, trial -> spell(of(trial)));
    }

    private String spell(double number) {
      return switch (this) {
        case ABSOLUTE_ERROR_PU, RELATIVE_ERROR_PERCENT -> Text.digits(number, 3);
        case SOLVE_SECONDS -> Text.fixed(number, 3);
        default -> Text.fixed(number, Math.abs(number) < 0.1 && number != 0 ? 6 : 4);
      };
    }
  }

  static final Column<Trial> STATUS = Column.text("Status", t -> Text.word(t.result().status()));
  static final Column<Trial> ROUNDS =
      Column.number("Rounds", trial -> String.valueOf(trial.result().rounds().size()));

  private TrialTable() {}

  /** Writes a list with each run's whole solve document, its label under {@code labelKey}. */
  static void json(Json json, String key, String labelKey, List<Trial> trials) {
    json.objects(
        key,
        trials,
        trial -> {
          json.put(labelKey, trial.label());
          report(trial).json(json);
          json.strings("warnings", report(trial).warnings());
        });
  }

  static void csv(Csv csv, String labelKey, List<Trial> trials) {
    List<Object> header = new ArrayList<>(List.of(labelKey, "status", "rounds"));
    for (Figure figure : Figure.values()) {
      header.add(Text.word(figure).replace('-', '_'));
    }
    csv.row(header);
    for (Trial trial : trials) {
      List<Object> row = new ArrayList<>();
      row.addAll(List.of(trial.label(), trial.result().status(), trial.result().rounds().size()));
      for (Figure figure : Figure.values()) {
        row.add(figure.of(trial));
      }
      csv.row(row);
    }
  }

  /** A warning that not every run has names its run. */
  static List<String> warnings(List<Trial> trials, String prefix) {
    List<String> all = new ArrayList<>();
    for (Trial trial : trials) {
      for (String warning : report(trial).warnings()) {
        boolean common = trials.stream().allMatch(t -> report(t).warnings().contains(warning));
        all.add(common ? warning : prefix + trial.label() + ": " + warning);
      }
    }
    return all.stream().distinct().toList();
  }

  static List<Trial> unsolved(List<Trial> trials) {
    return trials.stream().filter(trial -> trial.result().status() != Status.SOLVED).toList();
  }

  private static SolveReport report(Trial trial) {
    return new SolveReport(
        trial.study(), trial.settings(), trial.result(), List.of(trial.result().seconds()));
  }

  private static ToDoubleFunction<Trial> real(ToDoubleFunction<Dispatch> figure) {
    return trial -> orNan(trial.result().dispatch(), figure);
  }

  private static ToDoubleFunction<Trial> claimed(ToDoubleFunction<Claim> figure) {
    return trial -> orNan(trial.result().claim(), figure);
  }

  private static <T> double orNan(Optional<T> value, ToDoubleFunction<T> figure) {
    return value.isPresent() ? figure.applyAsDouble(value.get()) : Double.NaN;
  }

  private static double highestVoltage(FlowResult flow) {
    return flow.buses().stream().mapToDouble(BusFlow::vmPu).max().orElse(Double.NaN);
  }
}
