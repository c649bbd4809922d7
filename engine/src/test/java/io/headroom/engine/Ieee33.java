package io.headroom.engine;

import io.headroom.config.Settings;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.testkit.Folders;
import java.util.List;

/** The shipped example, for tests of where and how its agents run. */
final class Ieee33 {
  private static final Feeder FEEDER = Inputs.feeder(Folders.project("examples/ieee33.m"));
  static final Study STUDY =
      Study.of(FEEDER, Inputs.sites(Folders.project("examples/ieee33-pv.csv"), FEEDER));
  static final Settings ADMM_ALONE = Settings.defaults().with("solve.finish", false);

  /** IPOPT's objective for the example. */
  static final double BEST_MW = 9.588512;

  private Ieee33() {}

  /** Everything in a result that must be the same, bit for bit, wherever the agents ran. */
  static List<Object> numbers(SolveResult result) {
    return List.of(
        result.status(),
        result.sites(),
        result.upperBoundMw(),
        result.rounds().stream()
            .map(
                round -> List.of(round.primalResidual(), round.dualResidual(), round.objectiveMw()))
            .toList());
  }
}
