package io.headroom.bench;

import io.headroom.bench.feeders.Composer;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.grid.Study;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Warm solves of the composed feeders of up to 1,137 buses, or of the user's study. */
final class BesideIpopt implements Section {
  @Override
  public String name() {
    return "ipopt";
  }

  @Override
  public String title() {
    return "Warm solves beside IPOPT";
  }

  @Override
  public void run(Run run) {
    double[] ratios =
        Race.of(run, run.own().map(List::of).orElseGet(() -> composed(run))).stream()
            .mapToDouble(Race.Times::ratio)
            .filter(Double::isFinite)
            .toArray();
    if (ratios.length > 1) {
      run.note(
          "Times faster: %s as a geometric mean, and %s at the least."
              .formatted(
                  Table.figure(StatUtils.geometricMean(ratios)),
                  Table.figure(StatUtils.min(ratios))));
    }
  }

  private static List<Study> composed(Run run) {
    Composer composer = Run.composer();
    return run.quick()
        ? List.of(composer.paper33(), composer.paper1137())
        : List.of(
            composer.paper33(),
            composer.paper792(),
            composer.negative792(),
            composer.paper1137(),
            composer.tiled(1));
  }
}
