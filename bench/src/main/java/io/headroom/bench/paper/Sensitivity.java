package io.headroom.bench.paper;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Table;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.engine.Sweep;
import io.headroom.engine.Trial;
import io.headroom.grid.Study;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Tables 7 and 8. The paper states its limits on the squares of voltage and current. */
final class Sensitivity {
  private static final Settings PRESET = Settings.defaults().with("solve.preset", "paper");

  private final Headroom headroom;
  private final Study study;
  private final Table table;

  Sensitivity(Run run, Headroom headroom) {
    this.headroom = headroom;
    Study base = Run.composer().paper33();
    study =
        base.withVmin(Math.sqrt(0.9))
            .withVmax(Math.sqrt(1.1))
            .withDefaultRating(base.feeder().baseMva());
    table = PaperPage.table(run, "Varied", "Objective (MW)", "By default (MW)");
  }

  void print() {
    vary("rho", "rho", value -> value, "1", "10", "100", "1000");
    vary("threshold", "tolerance", value -> value, "0.1", "0.01", "0.001", "0.0001");
    vary("load", "load-scale", value -> value, "0.5", "1.0", "1.5", "2.0");
    vary("v", "band", Sensitivity::band, "0.90-1.10", "0.92-1.08", "0.95-1.05", "0.99-1.01");
    vary("l", "default-rating", this::rating, "0.5", "1.0", "1.5", "2.0");
  }

  private void vary(String name, String option, UnaryOperator<String> convert, String... printed) {
    List<String> values = Stream.of(printed).map(convert).toList();
    List<Trial> trials = Sweep.of(study, PRESET, option, values).run(headroom);
    for (int i = 0; i < printed.length; i++) {
      Trial trial = trials.get(i);
      String label = name + " " + printed[i];
      String byDefault = PaperPage.objective(headroom.solve(trial.study()));
      PaperPage.row(
          table, label, trial.result(), label, PaperPage.objective(trial.result()), byDefault);
    }
  }

  private String rating(String squaredCurrent) {
    return String.valueOf(study.feeder().baseMva() * root(squaredCurrent));
  }

  private static String band(String squared) {
    String[] ends = squared.split("-", 2);
    return root(ends[0]) + ":" + root(ends[1]);
  }

  private static double root(String squared) {
    return Math.sqrt(Double.parseDouble(squared));
  }
}
