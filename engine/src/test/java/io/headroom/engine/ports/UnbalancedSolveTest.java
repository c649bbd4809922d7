package io.headroom.engine.ports;

import static io.headroom.engine.ports.Circuits.noon;
import static io.headroom.engine.ports.Circuits.objectiveMw;
import static io.headroom.engine.ports.Circuits.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import io.headroom.grid.InputException;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnbalancedSolveTest {
  @ParameterizedTest
  @CsvSource({"680, a, WYE", "680, bc, WYE", "680, abc, WYE", "646, bc, DELTA", "634, abc, DELTA"})
  void oneSiteGetsWhatBisectionOnThePowerFlowFinds(String bus, String phases, Site.Connection how) {
    Study study =
        noon().withSites(List.of(Site.at(bus, 20).withPhases(phases, how))).withLossWeight(0);
    NetworkModel model = Models.of(study);
    double kept = 0;
    for (double stride = 0.25; stride > 1e-7; stride /= 2) {
      while (excess(model, kept + stride) <= 0) {
        kept += stride;
      }
    }

    SolveResult result = solve(study);

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(objectiveMw(result)).isCloseTo(kept, withinPercentage(0.01));
  }

  @Test
  void theActorsGiveOneThreadsNumbers() {
    try (Headroom headroom = Headroom.start()) {
      SolveResult result = headroom.solve(noon());

      assertThat(result.sites()).isEqualTo(solve(noon()).sites());
      assertThat(result.rounds()).hasSizeBetween(2, 8);
      assertThat(result.upperBoundMw()).isEmpty();
      assertThat(result.claim().orElseThrow().objectiveMw())
          .isCloseTo(objectiveMw(result), within(1e-4));
      assertThat(result.claim().orElseThrow().vmPu())
          .hasSameSizeAs(result.dispatch().orElseThrow().flow().buses());
    }
  }

  @ParameterizedTest
  @CsvSource({"off, tree", "on, scs", "off, scs"})
  void theAgentsAloneAndScsReachTheSameOptimum(String finish, String solver) {
    if (solver.equals("scs")) {
      NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
    }
    Study study = noon().withPowerFactor(0.95);
    Settings settings =
        Settings.defaults().with("solve.finish", finish).with("solve.solver", solver);

    SolveResult result = solve(Models.of(study), settings);

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.finish().isPresent()).isEqualTo(finish.equals("on"));
    assertThat(objectiveMw(result)).isCloseTo(objectiveMw(solve(study)), withinPercentage(0.05));
  }

  @Test
  void theVoltagesWorthIsTheGainFromAWiderBand() {
    List<Limit> voltages =
        solve(noon().withVmax(1.04)).dispatch().orElseThrow().binding().stream()
            .filter(limit -> limit.kind() == Limit.Kind.VOLTAGE_MAX)
            .toList();

    double gain =
        objectiveMw(solve(noon().withVmax(1.0401))) - objectiveMw(solve(noon().withVmax(1.0399)));

    assertThat(voltages).isNotEmpty().allMatch(limit -> limit.phase().isPresent());
    assertThat(voltages.stream().mapToDouble(limit -> limit.worthMw().orElseThrow()).sum())
        .isCloseTo(gain / 0.02, withinPercentage(3));
  }

  @Test
  void aFairSolveGivesEverySiteTheHighestShareThatIsPossible() {
    SolveResult fair = solve(noon().withFair(true));
    double share = fair.fairness().orElseThrow().share();

    assertThat(fair.status()).isEqualTo(Status.SOLVED);
    assertThat(fair.sites())
        .allMatch(site -> site.pMw() >= share * site.site().capacityMw() - 1e-9);
    assertThat(solve(noon().withMinShare(1.01 * share)).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void anInfeasibleStudyNamesTheBusAndThePhase() {
    SolveResult result =
        solve(
            noon()
                .withSites(List.of(Site.at("611", 2).withPhases("c", Site.Connection.WYE)))
                .withMinShare(0.7));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message()).contains("611", "phase c");
    assertThat(result.sites().get(0).pMw()).isCloseTo(1.4, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"method, socr", "method, sdr", "method, sdp", "preset, paper"})
  void thePapersMethodsSayThatTheyDoNotApply(String key, String value) {
    assertThatThrownBy(
            () -> solve(Models.of(noon()), Settings.defaults().with("solve." + key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(value, "only to balanced radial networks");
  }

  private static double excess(NetworkModel model, double mw) {
    return model.flow(new double[] {mw}, new double[1]).orElseThrow().worstExcess();
  }
}
