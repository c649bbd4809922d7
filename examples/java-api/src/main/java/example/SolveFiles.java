package example;

import io.headroom.engine.Headroom;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;

/** Solves a study from files, in an actor system that Headroom starts and stops. */
public final class SolveFiles {
  private SolveFiles() {}

  /** Takes a feeder file and a file of sites. */
  public static void main(String[] args) {
    SolveResult result = solve(Path.of(args[0]), Path.of(args[1]));
    System.out.println(result.status() + ": " + result.message());
    if (result.status() == Status.SOLVED) {
      for (SiteResult site : result.sites()) {
        System.out.printf("bus %s: %.3f MW%n", site.site().bus(), site.pMw());
      }
    }
  }

  static SolveResult solve(Path feederFile, Path sitesFile) {
    Feeder feeder = Inputs.feeder(feederFile);
    Study study = Study.of(feeder, Inputs.sites(sitesFile, feeder)).withVmax(1.05);
    try (Headroom headroom = Headroom.start()) {
      return headroom.solve(study);
    }
  }
}
