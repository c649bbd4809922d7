package io.headroom.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.cli.Run;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.testkit.Folders;
import java.util.concurrent.CompletableFuture;

/** The 33-bus example with ADMM alone, which takes enough rounds to break something between. */
final class Example {
  static final Feeder FEEDER = Inputs.feeder(Run.FEEDER);
  static final Study STUDY = Study.of(FEEDER, Inputs.sites(Run.SITES, FEEDER));
  static final Settings SETTINGS = Settings.defaults().with("solve.finish", false);

  private Example() {}

  /** A coordinator that hangs after its third round, to be killed there. */
  public static void main(String[] args) {
    Settings settings = on(args[0], 3).with("rounds.checkpoint", args[1]);
    Headroom.start(settings)
        .solve(
            STUDY,
            round -> {
              System.out.println("round " + round.number());
              if (round.number() == 3) {
                new CompletableFuture<>().join();
              }
            });
  }

  /** An unbalanced circuit, whose agents differ in width. */
  static Study circuit() {
    Feeder feeder = Inputs.feeder(Folders.project("examples/ieee13.dss"));
    return Study.of(feeder, Inputs.sites(Folders.project("examples/ieee13-pv.csv"), feeder))
        .with("existing-violations", "hold");
  }

  static Settings on(String address, int nodes) {
    return SETTINGS
        .with("cluster.listen", address)
        .with("cluster.nodes", nodes)
        .with("cluster.wait-for-nodes", "3m");
  }

  static void assertAsInOneJvm(Study study, SolveResult result) {
    try (Headroom local = Headroom.start(SETTINGS)) {
      SolveResult expected = local.solve(study);
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.sites()).isEqualTo(expected.sites());
      assertThat(result.rounds())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("seconds")
          .isEqualTo(expected.rounds());
    }
  }
}
