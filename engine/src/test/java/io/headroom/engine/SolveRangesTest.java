package io.headroom.engine;

import static io.headroom.engine.Studies.objectiveMw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.config.Settings;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.Dispatch;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The ranges of sources, generators and sites, on a base of 10 MVA.
 *
 * <pre>left (1 MW) ── source (0.5 MW) ── right (1 MW)</pre>
 */
class SolveRangesTest {
  private static final Headroom HEADROOM = Headroom.start();
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Source PLAIN = new Source(0, 1, 0);

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @ParameterizedTest
  @CsvSource({"0, solver, tree", "-1.5, solver, tree", "0.7, finish, off", "0, solver, scs"})
  void aSourceTakesNoMoreThanItsRangeOverAllItsBranches(double minMw, String key, String value) {
    if (value.equals("scs")) {
      NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
    }
    Study study =
        study(new Source(0, 1, 0, minMw, 50, -ANY, ANY), Site.at("left", 4), Site.at("right", 4));

    SolveResult result =
        HEADROOM.solve(
            study, Settings.defaults().with("solve." + key, value).solver(), round -> {});

    Dispatch dispatch = result.dispatch().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(dispatch.flow().importMw()).isBetween(minMw - 2e-5, minMw + 2e-3);
    assertThat(dispatch.flow().buses())
        .extracting(BusFlow::bus)
        .containsExactly("source", "left", "right");
  }

  @Test
  void aSiteAtTheSourceIsCurtailedTooAndRoomToExportIsWorthItself() {
    SolveResult result =
        HEADROOM.solve(study(new Source(0, 1, 0, -1, ANY, -ANY, ANY), Site.at("source", 9)));

    Limit limit = result.dispatch().orElseThrow().binding().get(0);
    assertThat(objectiveMw(result)).isCloseTo(3.5, within(1e-4));
    assertThat(limit.kind()).isEqualTo(Limit.Kind.SOURCE_POWER);
    assertThat(limit.worthMw().orElseThrow()).isCloseTo(1, within(1e-3));
  }

  @Test
  void aSourceThatCannotCarryTheLoadNeedsThePvOrIsNamed() {
    Source weak = new Source(0, 1, 0, -ANY, 2, -ANY, ANY);

    assertThat(HEADROOM.solve(study(weak, Site.at("left", 0.8))).status()).isEqualTo(Status.SOLVED);
    Study tooLittle = study(weak, Site.at("left", 0.2));
    assertThat(HEADROOM.solve(tooLittle).message())
        .contains(
            "No dispatch keeps",
            "source's power is outside its range at bus source",
            "before any PV");
    assertThat(HEADROOM.solve(tooLittle.withExistingViolationsHeld(true)).status())
        .isEqualTo(Status.SOLVED);
  }

  @Test
  void aSourcesReactiveRangeLimitsWhatTheSitesAbsorb() {
    SolveResult result =
        HEADROOM.solve(
            study(new Source(0, 1, 0, -ANY, ANY, -ANY, 1), Site.at("left", 30))
                .withPowerFactor(0.9));

    assertThat(result.dispatch().orElseThrow().binding())
        .anyMatch(
            limit ->
                limit.kind() == Limit.Kind.REACTIVE_POWER && Math.abs(limit.value() - 1) < 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"-0.5, 0.5, -0.5", "0, 0.5, 0", "0, 0, 0"})
  void aSiteStaysWithinItsReactiveRange(double least, double most, double expected) {
    Site site = Site.at("left", 30).withReactiveRange(least, most);

    SolveResult result = HEADROOM.solve(study(PLAIN, site).withPowerFactor(0.9));

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.sites().get(0).qMvar()).isCloseTo(expected, within(1e-4));
  }

  @Test
  void aGeneratorsReactiveRangeLimitsThePvAndIsPricedRight() {
    SolveResult result = HEADROOM.solve(regulated(-2, 5));
    Limit limit = result.dispatch().orElseThrow().binding().get(0);

    assertThat(limit.kind()).isEqualTo(Limit.Kind.REACTIVE_POWER);
    assertThat(limit.value()).isCloseTo(-2, within(1e-4));
    assertThat((objectiveMw(HEADROOM.solve(regulated(-2.01, 5))) - objectiveMw(result)) / 0.01)
        .isCloseTo(limit.worthMw().orElseThrow(), within(0.02));
  }

  @Test
  void aGeneratorThatCannotHoldItsVoltageMakesTheStudyInfeasible() {
    SolveResult result =
        HEADROOM.solve(regulated(-2, 0.1).withSites(List.of(Site.at("left", 0.1))));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message()).contains("reactive power is outside its range at bus left");
  }

  private static Study regulated(double minMvar, double maxMvar) {
    return study(PLAIN, List.of(new Regulator(1, 1, minMvar, maxMvar)), Site.at("left", 30));
  }

  private static Study study(Source source, Site... sites) {
    return study(source, List.of(), sites);
  }

  private static Study study(Source source, List<Regulator> regulators, Site... sites) {
    List<Bus> buses =
        List.of(
            Bus.withLoad("source", 0.5, 0.1),
            Bus.withLoad("left", 1, 0.2),
            Bus.withLoad("right", 1, 0.2));
    List<Branch> branches =
        List.of(Branch.line("l", 0, 1, 0.1, 0.1, 0), Branch.line("r", 0, 2, 0.05, 0.1, 0));
    Feeder feeder =
        new Feeder(
            "two arms", 10, buses, branches, List.of(source), regulators, List.of(), List.of());
    return Study.of(feeder, List.of(sites)).withVmax(1.05);
  }
}
