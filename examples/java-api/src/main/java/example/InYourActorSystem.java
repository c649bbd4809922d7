package example;

import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import java.util.List;
import org.apache.pekko.actor.typed.ActorSystem;

/** Solves a study that is built in code, in an actor system that the application has already. */
final class InYourActorSystem {
  private InYourActorSystem() {}

  static SolveResult solve(ActorSystem<?> system) {
    Feeder feeder =
        Feeder.of(
            "one line",
            10,
            List.of(Bus.withLoad("substation", 0, 0), Bus.withLoad("farm", 0.5, 0)),
            List.of(Branch.line("cable", 0, 1, 0.1, 0, 0)),
            List.of(new Source(0, 1, 0)));
    Study study = Study.of(feeder, List.of(Site.at("farm", 10))).withVmax(1.05);
    try (Headroom headroom = Headroom.on(system, Settings.defaults())) {
      return headroom.solve(study);
    }
  }
}
