package io.headroom.bench.paper;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.config.Settings;
import io.headroom.engine.Comparison;
import io.headroom.engine.Headroom;
import io.headroom.engine.Trial;
import io.headroom.grid.Study;
import io.headroom.result.Dispatch;
import io.headroom.result.Finish;
import io.headroom.result.SolveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The body of docs/paper-results.md: page.md, with each line {@code @name} made a table. */
public final class PaperPage implements Section {
  private static final Settings DEFAULTS = Settings.defaults();
  private static final Settings PRESET = DEFAULTS.with("solve.preset", "paper");

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public String title() {
    return "The paper's tables, on this project's feeders";
  }

  @Override
  public void run(Run run) {
    try (Headroom headroom = Headroom.start()) {
      for (String paragraph : Figures.resource("page.md").strip().split("\\R\\R", -1)) {
        switch (paragraph) {
          case "@methods" -> methods(run, headroom);
          case "@stages" -> stages(run, headroom);
          case "@speed" -> new SpectralAgainstSdp().run(run);
          case "@preset" -> preset(run, headroom);
          case "@sensitivity" -> new Sensitivity(run, headroom).print();
          case "@negative" -> negative(run, headroom);
          default -> run.note(paragraph);
        }
      }
    }
  }

  static List<Study> systems(Run run) {
    Study small = Run.composer().paper33();
    return run.quick()
        ? List.of(small)
        : List.of(small, Run.composer().paper792(), Run.composer().paper1137());
  }

  static Table table(Run run, String first, String... last) {
    return run.table(cells(first, Figures.HEADINGS, last));
  }

  static void row(Table table, String label, SolveResult result, String published, String... last) {
    table.row((Object[]) cells(label, Figures.of(result, published), last));
  }

  static String objective(SolveResult result) {
    return Figures.fixed(
        Figures.figure(
            result.dispatch().filter(real -> real.flow().violations().isEmpty()),
            Dispatch::objectiveMw));
  }

  private static void methods(Run run, Headroom headroom) {
    Table table = table(run, "Buses and method");
    for (Study study : systems(run)) {
      for (Trial trial : Comparison.of(study, DEFAULTS).run(headroom)) {
        String name = size(study) + " " + trial.label();
        row(table, name, trial.result(), name);
      }
    }
  }

  private static void stages(Run run, Headroom headroom) {
    Table table =
        run.table(
            "Buses", "ADMM (MW)", "ADMM R.E. (%)", "Newton steps", "Final (MW)", "Bound (MW)");
    for (Study study : systems(run)) {
      SolveResult result = Run.solved(study, headroom.solve(study));
      table.row(
          size(study),
          Figures.fixed(Figures.figure(result.finish(), Finish::admmObjectiveMw)),
          Figures.error(Figures.figure(result.finish(), Finish::admmRelativeErrorPercent)),
          result.finish().map(Finish::steps).orElse(0),
          objective(result),
          Figures.fixed(result.upperBoundMw().orElse(Double.NaN)));
    }
  }

  private static void preset(Run run, Headroom headroom) {
    Table table = table(run, "Buses", "Objective (MW)");
    for (Study study : systems(run)) {
      SolveResult result = headroom.solve(study, PRESET.solver(), round -> {});
      row(table, size(study), result, size(study) + " esr", objective(result));
    }
  }

  private static void negative(Run run, Headroom headroom) {
    Table table = table(run, "Settings", "Objective (MW)");
    Study study = Run.composer().negative792();
    for (Settings settings : run.quick() ? List.of(DEFAULTS) : List.of(DEFAULTS, PRESET)) {
      SolveResult result = headroom.solve(study, settings.solver(), round -> {});
      String label = settings.solver().paper() ? "`--preset paper`" : "Default";
      row(table, label, result, "negative", objective(result));
    }
  }

  private static String size(Study study) {
    return String.valueOf(study.feeder().buses().size());
  }

  private static String[] cells(String first, List<String> middle, String... last) {
    List<String> all = new ArrayList<>(List.of(first));
    all.addAll(middle);
    return Stream.concat(all.stream(), Stream.of(last)).toArray(String[]::new);
  }
}
