package io.headroom.coordinator.balanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Scales;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Many small feeders on one busbar, whose flow dwarfs their own. */
class BusbarTest {
  private static final SolverSettings SETTINGS = Settings.defaults().solver();
  private static final double SITE_MW = 0.02;

  @Test
  void aFeedersScaleDoesNotGrowWithItsNeighbours() {
    for (int feeders : new int[] {10, 50_000}) {
      Scales scales = new ConeProgram(busbar(feeders, 0.9)).scales;
      assertThat(scales.flow[feeders]).isCloseTo(SITE_MW, withinPercentage(1));
    }
  }

  @Test
  void aCheckpointGoesOnInTheUnitsThatItWasWrittenIn() {
    Network network = busbar(20_000, 0.9);
    BalancedFormulation study = new BalancedFormulation(network, SETTINGS, Deadline.NEVER);
    ConeProgram program = new ConeProgram(network);
    Scales uncapped = program.scales.withUncappedFloor(network.parent);
    assertThat(uncapped.flow[1]).isCloseTo(1e-4 * uncapped.flow[0], withinPercentage(1e-9));
    assertThat(uncapped.flow[1]).isGreaterThan(program.scales.flow[1]);

    for (Scales written : List.of(uncapped, program.scales)) {
      try (Consensus resumed = study.open(Candidate.atShare(study, 0), Optional.empty())) {
        double[] x = resumed.firstVariables();
        double[] points = new AgentView(program, written, Preset.of(SETTINGS, study)).points(x);
        resumed.adoptUnits(x, points);
        assertThat(resumed.points(x)).isEqualTo(points);
      }
    }
  }

  @Test
  void theRoundsStartFromTheGuessWhereItTakesSomePvToKeepTheLimits() {
    BalancedFormulation study =
        new BalancedFormulation(busbar(300, 0.995), SETTINGS, Deadline.NEVER);
    Feasibility feasibility = new Feasibility(study);
    assertThat(feasibility.least().keepsLimits()).isFalse();
    assertThat(feasibility.closest().pvMw())
        .isCloseTo(0.25 * 300 * SITE_MW, withinPercentage(1e-9));

    try (Consensus rounds = study.open(feasibility.closest(), Optional.empty())) {
      assertThat(study.pvMw(rounds.firstVariables()))
          .isCloseTo(0.8 * 300 * SITE_MW, withinPercentage(1e-9));
    }
  }

  private static Network busbar(int feeders, double vminPu) {
    List<Bus> buses = new ArrayList<>(List.of(Bus.withLoad("0", 0, 0), Bus.withLoad("1", 0, 0)));
    List<Branch> branches = new ArrayList<>(List.of(Branch.line("1", 0, 1, 1e-6, 1e-5, 0)));
    List<Site> sites = new ArrayList<>();
    for (int i = 2; i < feeders + 2; i++) {
      buses.add(Bus.withLoad("" + i, SITE_MW / 2, 0));
      branches.add(Branch.line("" + i, 1, i, 0.8, 0.4, 0));
      sites.add(Site.at("" + i, SITE_MW));
    }
    Feeder feeder = Feeder.of("busbar", 1, buses, branches, List.of(new Source(0, 1, 0)));
    return new Network(Study.of(feeder, sites).withVmin(vminPu).withVmax(1.1));
  }
}
