package io.headroom.engine;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.testkit.Folders;
import java.util.List;
import java.util.stream.IntStream;

/** Studies that the tests of a solve share. */
final class Studies {
  private Studies() {}

  /** The 33-bus feeder at light load, with far more PV than its voltage band allows. */
  static Study crowded() {
    Feeder feeder = Inputs.feeder(Folders.project("examples/ieee33.m"));
    List<Site> sites =
        IntStream.of(5, 9, 14, 18, 21, 24, 29, 32).mapToObj(bus -> Site.at("" + bus, 2.5)).toList();
    return Study.of(feeder, sites).withLoadScale(0.4);
  }

  /**
   * One line with no load, on a base of 1 MVA.
   *
   * <pre>source ──(r + jx)── end, with 100 MW of PV</pre>
   */
  static Study line(double r, double x, double sourcePu) {
    Feeder feeder =
        Feeder.of(
            "line",
            1,
            List.of(Bus.withLoad("source", 0, 0), Bus.withLoad("end", 0, 0)),
            List.of(Branch.line("line", 0, 1, r, x, 0)),
            List.of(new Source(0, sourcePu, 0)));
    return Study.of(feeder, List.of(Site.at("end", 100))).withVmin(0.95).withVmax(1.05);
  }

  static double objectiveMw(SolveResult result) {
    return result.dispatch().orElseThrow().objectiveMw();
  }
}
