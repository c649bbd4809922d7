package io.headroom.engine;

import static io.headroom.engine.Studies.objectiveMw;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.models.Models;
import io.headroom.result.Round;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import io.headroom.testkit.Folders;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves on the IEEE 13-node circuit, whose three regulators answer the PV. */
class SolveControlsTest {
  private static final Headroom HEADROOM = Headroom.start();
  private static final Feeder FEEDER = Inputs.feeder(Folders.project("examples/ieee13.dss"));
  private static final Study LOCKED =
      Study.of(FEEDER, Inputs.sites(Folders.project("examples/ieee13-pv.csv"), FEEDER))
          .withLoadScale(0.4);

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 0.95, 1, false",
    "0.5, 0.98, 1, false",
    "0.6, 0.99, 0.9, false",
    "0.4, 0.95, 1, true"
  })
  void theLimitsHoldOnceTheControlsHaveAnswered(
      double load, double vmin, double powerFactor, boolean fair) {
    Study study =
        LOCKED
            .withControls(Study.Controls.ACTIVE)
            .withLoadScale(load)
            .withVmin(vmin)
            .withPowerFactor(powerFactor)
            .withFair(fair);

    SolveResult result = HEADROOM.solve(study);

    OperatingPoint answered = answer(study, result);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(answered.violations()).isEmpty();
    assertThat(result.dispatch().orElseThrow().flow().buses()).isEqualTo(answered.report().buses());
    assertThat(result.rounds())
        .extracting(Round::number)
        .isEqualTo(IntStream.rangeClosed(1, result.rounds().size()).boxed().toList());
    result
        .fairness()
        .ifPresent(
            reached ->
                assertThat(result.sites())
                    .allMatch(
                        site -> site.pMw() >= reached.share() * site.site().capacityMw() - 1e-9));
    assertThat(result.fairness().isPresent()).isEqualTo(fair);
  }

  @Test
  void regulatorsThatStepDownMakeRoom() {
    SolveResult locked = HEADROOM.solve(LOCKED);
    SolveResult active = HEADROOM.solve(LOCKED.withControls(Study.Controls.ACTIVE));

    assertThat(objectiveMw(active)).isGreaterThan(1.001 * objectiveMw(locked));
  }

  @Test
  void anInfeasibleStudyNamesItsPhasesAndProvesNothingOfOtherPositions() {
    Study study =
        LOCKED
            .withControls(Study.Controls.ACTIVE)
            .withSites(List.of(Site.at("680", 12)))
            .withMinShare(1);

    SolveResult result = HEADROOM.solve(study);

    assertThat(result.stopReason()).isEqualTo(StopReason.NO_DISPATCH_FOUND);
    assertThat(result.message())
        .contains("once the controls have answered", "over the rating on branch", "(phase a)");
  }

  private static OperatingPoint answer(Study study, SolveResult result) {
    return Controls.settle(
            Models.of(study),
            result.sites().stream().mapToDouble(SiteResult::pMw).toArray(),
            result.sites().stream().mapToDouble(SiteResult::qMvar).toArray())
        .orElseThrow();
  }
}
