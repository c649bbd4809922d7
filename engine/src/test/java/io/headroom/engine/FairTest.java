package io.headroom.engine;

import static io.headroom.engine.Studies.crowded;
import static io.headroom.engine.Studies.objectiveMw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.Fairness;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FairTest {
  private static final Headroom HEADROOM = Headroom.start();

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 100})
  void theShareIsThatOfBisectionOnThePowerFlow(double ratingMva) {
    Study study = crowded().withDefaultRating(ratingMva);
    double low = 0.05;
    double high = 1;
    while (high - low > 1e-7) {
      double share = (low + high) / 2;
      List<Site> scaled =
          study.sites().stream()
              .map(site -> Site.at(site.bus(), share * site.capacityMw()))
              .toList();
      if (Headroom.flow(study.withSites(scaled)).violations().isEmpty()) {
        low = share;
      } else {
        high = share;
      }
    }

    SolveResult result = HEADROOM.solve(study.withFair(true));

    Fairness fairness = result.fairness().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.dispatch().orElseThrow().binding())
        .allMatch(limit -> limit.worthMw().isEmpty());
    assertThat(fairness.share()).isCloseTo(low, withinPercentage(0.1));
    assertThat(result.sites())
        .allMatch(site -> site.pMw() >= fairness.share() * site.site().capacityMw());
    assertThat(result.sites().stream().map(site -> site.site()))
        .containsExactlyElementsOf(study.sites());
    assertThat(fairness.costMw().orElseThrow())
        .isCloseTo(objectiveMw(HEADROOM.solve(study)) - objectiveMw(result), within(1e-9));
  }

  @Test
  void reactivePowerRaisesTheShareAsFarAsAnyDispatchAllows() {
    Study study = crowded().withPowerFactor(0.95);

    SolveResult result = HEADROOM.solve(study.withFair(true));

    double share = result.fairness().orElseThrow().share();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(share)
        .isGreaterThan(
            1.1 * HEADROOM.solve(crowded().withFair(true)).fairness().orElseThrow().share());
    assertThat(HEADROOM.solve(study.withMinShare(1.002 * share)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void fairnessIsFreeWhereEverythingFits() {
    SolveResult result =
        HEADROOM.solve(crowded().withSites(List.of(Site.at("18", 0.1))).withFair(true));

    assertThat(result.fairness().orElseThrow().share()).isEqualTo(1);
    assertThat(result.fairness().orElseThrow().costMw()).hasValue(0);
  }
}
