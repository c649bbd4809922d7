package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void solvesFilesInHeadroomsActorSystem() {
    SolveResult result = SolveFiles.solve(Path.of("../ieee33.m"), Path.of("../ieee33-pv.csv"));
    assertEquals(Status.SOLVED, result.status());
    // IPOPT's optimum of this study.
    assertEquals(9.588512, result.dispatch().orElseThrow().objectiveMw(), 0.01);
  }

  @Test
  void solvesInOurActorSystemAndLeavesItRunning() {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "application");
    try {
      SolveResult result = InYourActorSystem.solve(system);
      assertEquals(Status.SOLVED, result.status());
      // 0.05 p.u. over 0.1 p.u. of resistance is 0.5 p.u. of current: 5.25 MW, and 0.5 MW of load.
      assertEquals(5.75, result.sites().get(0).pMw(), 0.005);
      assertFalse(system.whenTerminated().isCompleted());
    } finally {
      system.terminate();
    }
  }
}
