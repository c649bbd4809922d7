package io.headroom.bench;

import io.headroom.bench.feeders.Composer;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.bench.timing.Samples;
import io.headroom.engine.Headroom;
import io.headroom.grid.Study;
import io.headroom.result.Deployment;
import io.headroom.result.SolveResult;
import java.util.List;

/**
 * The time from sending a round's points to holding every reply. The agents' arithmetic is inside
 * it, so it bounds the cost of messaging from above.
 */
final class Messaging implements Section {
  private record Times(double solve, double exchange) {}

  @Override
  public String name() {
    return "messaging";
  }

  @Override
  public String title() {
    return "The share of a solve that goes to the agents and their messages";
  }

  @Override
  public void run(Run run) {
    List<Study> studies = run.own().map(List::of).orElseGet(() -> composed(run));
    Table table = run.table("Study", "Solve (ms)", "Exchange (ms)", "Share (%)");
    try (Headroom headroom = Headroom.start()) {
      for (Study study : studies) {
        List<Times> samples = run.warm(() -> times(Run.solved(study, headroom.solve(study))));
        double solve = Samples.median(samples.stream().map(Times::solve).toList());
        double exchange = Samples.median(samples.stream().map(Times::exchange).toList());
        table.row(study.feeder().name(), 1000 * solve, 1000 * exchange, 100 * exchange / solve);
      }
    }
  }

  private static Times times(SolveResult result) {
    return new Times(
        result.seconds(), result.deployment().map(Deployment::exchangeSeconds).orElse(0.0));
  }

  private static List<Study> composed(Run run) {
    Composer composer = Run.composer();
    return run.quick()
        ? List.of(composer.paper1137())
        : List.of(composer.paper33(), composer.paper1137(), composer.tiled(9));
  }
}
