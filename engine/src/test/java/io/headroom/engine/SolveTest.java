package io.headroom.engine;

import static io.headroom.engine.Studies.crowded;
import static io.headroom.engine.Studies.line;
import static io.headroom.engine.Studies.objectiveMw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.Dispatch;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  private static final Headroom HEADROOM = Headroom.start();

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @Test
  void aResistiveLineTakesWhatOhmsLawAllows() {
    // At 1.05 p.u. the current is 0.05/r = 1, so the PV is 1.05 and the loss 0.05.
    SolveResult result = HEADROOM.solve(line(0.05, 0, 1));

    Dispatch dispatch = result.dispatch().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(dispatch.pvMw()).isCloseTo(1.05, within(1e-5));
    assertThat(dispatch.flow().lossMw()).isCloseTo(0.05, within(1e-5));
    assertThat(dispatch.binding()).extracting(Limit::kind).containsExactly(Limit.Kind.VOLTAGE_MAX);
    assertThat(dispatch.binding().get(0).worthMw().orElseThrow())
        .isCloseTo(0.01 / 0.05, within(1e-4));
  }

  @Test
  void theRelaxationClaimsMoreThanThePowerFlowAllows() {
    SolveResult real = HEADROOM.solve(crowded());
    SolveResult relaxed = solve(crowded(), "solve.method", "socr");

    assertThat(relaxed.status()).isEqualTo(Status.LIMITS_VIOLATED);
    assertThat(relaxed.claim().orElseThrow().relativeErrorPercent()).isGreaterThan(10);
    assertThat(real.claim().orElseThrow().relativeErrorPercent()).isLessThan(1e-3);
    assertThat(relaxed.relaxationBoundMw().orElseThrow())
        .isEqualTo(relaxed.upperBoundMw().orElseThrow())
        .isGreaterThan(1.05 * real.upperBoundMw().orElseThrow());
    assertThat(real.gapPercent().orElseThrow()).isLessThan(1);
  }

  @Test
  void theAgentsReachTheAnswerWithoutNewtonSteps() {
    SolveResult alone = solve(crowded().withPowerFactor(0.95), "solve.finish", false);

    assertThat(alone.status()).isEqualTo(Status.SOLVED);
    assertThat(alone.finish()).isEmpty();
    assertThat(objectiveMw(alone))
        .isCloseTo(
            objectiveMw(HEADROOM.solve(crowded().withPowerFactor(0.95))), withinPercentage(0.1));
  }

  @Test
  void twoRunsGiveIdenticalNumbers() {
    SolveResult one = HEADROOM.solve(crowded());
    SolveResult other = HEADROOM.solve(crowded());

    assertThat(other.sites()).isEqualTo(one.sites());
    assertThat(other.dispatch()).isEqualTo(one.dispatch());
    assertThat(other.upperBoundMw()).isEqualTo(one.upperBoundMw());
  }

  @Test
  void aFeederThatBothCoresSweepGivesTheSameNumbersEachTimeAndThoseOfItsParts() {
    int copies = 130;
    Feeder one = crowded().feeder();
    List<Site> own = crowded().sites();
    int each = one.buses().size() - 1;
    List<Bus> buses = new ArrayList<>(List.of(Bus.withLoad("source", 0, 0)));
    List<Branch> branches = new ArrayList<>();
    List<Site> sites = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      String prefix = copy + "/";
      int offset = copy * each;
      one.buses().stream()
          .skip(1)
          .forEach(b -> buses.add(Bus.withLoad(prefix + b.id(), b.loadMw(), b.loadMvar())));
      for (Branch b : one.branches()) {
        int from = b.from().bus() == 0 ? 0 : offset + b.from().bus();
        branches.add(
            Branch.line(
                prefix + b.id(),
                from,
                offset + b.to().bus(),
                b.rPu(),
                b.xPu(),
                b.from().ratingMva()));
      }
      own.forEach(site -> sites.add(Site.at(prefix + site.bus(), site.capacityMw())));
    }
    Feeder all = Feeder.of("copies", one.baseMva(), buses, branches, one.sources());
    Study study = Study.of(all, sites).withLoadScale(0.4).withVmin(0.95).withVmax(1.05);

    SolveResult result = solve(study, "solve.certify", "off");

    assertThat(solve(study, "solve.certify", "off").sites()).isEqualTo(result.sites());
    assertThat(objectiveMw(result) / copies)
        .isCloseTo(
            objectiveMw(HEADROOM.solve(crowded().withVmin(0.95).withVmax(1.05))),
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e4})
  void neitherTheBaseNorTheOrderOfRowsMatters(double baseMva) {
    Feeder feeder = crowded().feeder();
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, feeder.buses().size()).boxed().toList());
    Collections.shuffle(order, new Random(3));
    double factor = baseMva / feeder.baseMva();
    List<Branch> branches = new ArrayList<>();
    for (Branch b : feeder.branches()) {
      branches.add(
          Branch.line(
              b.id(),
              order.indexOf(b.to().bus()),
              order.indexOf(b.from().bus()),
              b.rPu() * factor,
              b.xPu() * factor,
              b.from().ratingMva()));
    }
    Collections.shuffle(branches, new Random(4));
    Source source = new Source(order.indexOf(feeder.sources().get(0).bus()), 1, 0);
    Feeder restated =
        Feeder.of(
            "restated",
            baseMva,
            order.stream().map(feeder.buses()::get).toList(),
            branches,
            List.of(source));

    SolveResult result = HEADROOM.solve(Study.of(restated, crowded().sites()).withLoadScale(0.4));

    assertThat(objectiveMw(result))
        .isCloseTo(objectiveMw(HEADROOM.solve(crowded())), withinPercentage(1e-3));
  }

  @Test
  void anUndervoltageThatNoPvCanMendIsInfeasibleAndNamed() {
    SolveResult result =
        HEADROOM.solve(crowded().withLoadScale(1).withSites(List.of(Site.at("2", 0.5))));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message())
        .startsWith("No dispatch keeps the limits")
        .contains("under its limit at buses 18, 17");
    assertThat(result.upperBoundMw()).isEmpty();
  }

  @Test
  void anOvervoltageThatOnlyInventedLossesCanMendIsNotSolved() {
    Study study = line(0.05, 0.05, 1.06);

    assertThat(solve(study, "solve.method", "socr").status()).isEqualTo(Status.LIMITS_VIOLATED);
    SolveResult result = HEADROOM.solve(study);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message()).contains("over its limit at bus end");
  }

  @Test
  void reactivePowerCanMendAnOvervoltage() {
    SolveResult result =
        HEADROOM.solve(line(0.01, 0.05, 1.06).withPowerFactor(0.9).withDefaultRating(3));

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.sites().get(0).qMvar()).isNegative();
  }

  @Test
  void runningOutOfRoundsLeavesADispatchThatKeepsTheLimits() {
    SolveResult result = solve(crowded(), "solve.max-rounds", 1);

    assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(result.stopReason()).isEqualTo(StopReason.ROUND_LIMIT);
    assertThat(result.rounds()).hasSize(1);
    assertThat(result.dispatch().orElseThrow().flow().violations()).isEmpty();
    assertThat(objectiveMw(result)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-12})
  void aTightToleranceIsNoVoltageCollapse(double tolerance) {
    SolveResult result = solve(crowded(), "solve.tolerance", tolerance);

    assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(objectiveMw(result))
        .isCloseTo(objectiveMw(HEADROOM.solve(crowded())), withinPercentage(0.01));
    assertThat(result.warnings().stream().anyMatch(w -> w.contains("was not reached")))
        .isEqualTo(tolerance < 1e-7);
  }

  @Test
  void aLimitThatIsBrokenBeforeAnyPvIsNamedAsSuchAndCanBeHeld() {
    Study study = crowded().withLoadScale(1).withVmin(0.95).withSites(List.of(Site.at("2", 0.5)));

    assertThat(HEADROOM.solve(study).message())
        .contains("before any PV", "--existing-violations hold");
    SolveResult held = HEADROOM.solve(study.withExistingViolationsHeld(true));
    assertThat(held.status()).isEqualTo(Status.SOLVED);
    assertThat(held.sites().get(0).pMw()).isEqualTo(0.5);
    assertThat(held.dispatch().orElseThrow().flow().held()).extracting(Limit::at).contains("18");
  }

  @Test
  void aHeldOvervoltageLeavesAThousandthOfRoom() {
    SolveResult held = HEADROOM.solve(line(0.05, 0, 1.06).withExistingViolationsHeld(true));

    assertThat(objectiveMw(held)).isCloseTo(1.06 * 0.001 / 0.05, within(1e-5));
  }

  @Test
  void aShareThatBreaksALimitIsNotBlamedOnTheNetwork() {
    SolveResult result = HEADROOM.solve(crowded().withMinShare(1));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message()).doesNotContain("before any PV");
  }

  @Test
  void certifyOffComputesNoBound() {
    SolveResult result = solve(crowded(), "solve.certify", "off");

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.upperBoundMw()).isEmpty();
  }

  @Test
  void theGeneralQp1qcSolverTakesTheSameRounds() {
    SolveResult general = solve(crowded(), "solve.refinement", "general");
    SolveResult spectral = HEADROOM.solve(crowded());

    assertThat(general.rounds()).hasSameSizeAs(spectral.rounds());
    assertThat(objectiveMw(general)).isCloseTo(objectiveMw(spectral), withinPercentage(1e-4));
  }

  @Test
  void thePapersPresetSaysThatItStoppedFarFromTheBound() {
    SolveResult result = solve(crowded(), "solve.preset", "paper");

    assertThat(objectiveMw(result)).isLessThan(0.5 * objectiveMw(HEADROOM.solve(crowded())));
    assertThat(result.finish()).isEmpty();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("far from the bound"));
  }

  @Test
  void sitesShareABusAndOneAtTheSourceGetsEverything() {
    List<Site> sites =
        List.of(Site.at("end", 0.5), Site.at("end", 2), Site.at("source", 7), Site.at("end", 0));

    List<SiteResult> result =
        HEADROOM.solve(line(0.05, 0, 1).withSites(sites).withMinShare(0.4)).sites();

    assertThat(result.get(0).pMw() + result.get(1).pMw()).isCloseTo(1.05, within(1e-5));
    assertThat(result.get(0).pMw()).isBetween(0.2, 0.5);
    assertThat(result.get(1).pMw()).isBetween(0.8, 2.0);
    assertThat(result.get(2).pMw()).isEqualTo(7);
    assertThat(result.get(3).pMw()).isZero();
  }

  @Test
  void aSwitchIsLimitedByItsRatingAlone() {
    SolveResult result = HEADROOM.solve(line(0, 0, 1.02).withDefaultRating(2));

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(objectiveMw(result)).isCloseTo(2 * 1.02, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02})
  void aRegulatorHoldsItsVoltageWhileThePvRises(double reactanceBetween) {
    List<Bus> buses =
        List.of(Bus.withLoad("0", 0, 0), Bus.withLoad("1", 0.2, 0.1), Bus.withLoad("2", 0, 0));
    List<Branch> branches =
        List.of(
            Branch.line("a", 0, 1, 0.02, 0.05, 2), Branch.line("b", 1, 2, 0, reactanceBetween, 0));
    List<Regulator> held = List.of(new Regulator(2, 1.01, -9, 9));
    Feeder feeder =
        new Feeder(
            "held", 1, buses, branches, List.of(new Source(0, 1, 0)), held, List.of(), List.of());

    SolveResult result = HEADROOM.solve(Study.of(feeder, List.of(Site.at("1", 10))));

    Dispatch dispatch = result.dispatch().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(dispatch.flow().buses().get(2).vmPu()).isCloseTo(1.01, within(1e-9));
    assertThat(dispatch.binding()).extracting(Limit::at).containsExactly("a");
  }

  @Test
  void aStudyWithNoSitesIsItsPowerFlow() {
    Study study = crowded().withSites(List.of());

    assertThat(objectiveMw(HEADROOM.solve(study)))
        .isCloseTo(-Headroom.flow(study).lossMw(), within(1e-9));
  }

  @Test
  void loadsBeyondCollapseAreBadInput() {
    assertThatThrownBy(() -> HEADROOM.solve(crowded().withLoadScale(1000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("kW for MW");
  }

  private static SolveResult solve(Study study, String key, Object value) {
    return HEADROOM.solve(study, Settings.defaults().with(key, value).solver(), round -> {});
  }
}
