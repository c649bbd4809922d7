package io.headroom.bench.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import io.headroom.bench.feeders.Composer;
import io.headroom.bench.feeders.Shapes;
import io.headroom.bench.kit.Run;
import io.headroom.engine.Headroom;
import io.headroom.grid.Branch;
import io.headroom.grid.Branch.End;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.UnavailableException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IpoptTest {
  private Ipopt ipopt;

  @BeforeEach
  void load() {
    try {
      ipopt = new Ipopt();
    } catch (UnavailableException e) {
      if ("1".equals(System.getenv("HEADROOM_REQUIRE_IPOPT"))) {
        throw e;
      }
      abort(e.getMessage());
    }
  }

  @Test
  void namesACurrentVersion() {
    assertThat(ipopt.description()).containsPattern("IPOPT 3\\.(1[4-9]|[2-9]\\d)\\.\\d+\\.");
  }

  /** At 1.05 p.u. over 1 p.u. of resistance the current is 0.05, and all but its loss arrives. */
  @Test
  void findsTheOptimumOfOneLine() {
    Feeder feeder =
        Feeder.of(
            "line",
            10,
            List.of(Bus.withLoad("source", 0, 0), Bus.withLoad("end", 0, 0)),
            List.of(Branch.line("1", 0, 1, 1, 0, 0)),
            List.of(new Source(0, 1, 0)));

    Ipopt.Answer answer =
        ipopt.prepare(Study.of(feeder, List.of(Site.at("end", 5))).withVmax(1.05)).get();

    assertThat(answer.solved()).isTrue();
    assertThat(answer.objectiveMw()).isCloseTo(0.5, within(1e-4));
    assertThat(answer.seconds()).isPositive();
    assertThat(answer.callbackSeconds()).isPositive();
  }

  @Test
  void doesNotCallAnInfeasibleStudySolved() {
    assertThat(ipopt.prepare(Shapes.chain(30).withMinShare(1)).get().solved()).isFalse();
  }

  @Test
  void agreesWithHeadroomOnEveryKindOfLimit() {
    Composer composer = Run.composer();
    List<Study> studies =
        List.of(
            composer.paper33(),
            composer.paper33().withLoadScale(0.3).withPowerFactor(0.9).withDefaultRating(3),
            composer.paper33().withLoadScale(0.3).withPowerLimit(2).withMinShare(0.1),
            Shapes.chain(50).withLossWeight(0),
            Shapes.star(50),
            chargedAndTapped());

    try (Headroom headroom = Headroom.start()) {
      for (Study study : studies) {
        Ipopt.Answer answer = ipopt.prepare(study).get();

        assertThat(answer.solved()).isTrue();
        assertThat(Run.solved(study, headroom.solve(study)).dispatch().orElseThrow().objectiveMw())
            .as("study %d", studies.indexOf(study))
            .isCloseTo(answer.objectiveMw(), withinPercentage(0.1));
      }
    }
  }

  /** source (PV) --transformer with iron losses-- a --rated cable-- b (PV). */
  private static Study chargedAndTapped() {
    Feeder feeder =
        Feeder.of(
            "tapped",
            10,
            List.of(
                Bus.withLoad("source", 0, 0), Bus.withLoad("a", 1, 0.3), Bus.withLoad("b", 0, 0)),
            List.of(
                new Branch(
                    "t", new End(0, 0.004, 0, 0), new End(1, 0.004, 0, 0), 0.01, 0.08, 0.98, 0),
                new Branch("c", new End(1, 0, 0.05, 4), new End(2, 0, 0.05, 4), 0.05, 0.03, 1, 0)),
            List.of(new Source(0, 1, 0)));
    return Study.of(feeder, List.of(Site.at("source", 1), Site.at("b", 9)));
  }
}
