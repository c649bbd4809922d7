package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.engine.ScheduleResult.LimitHours;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScheduleTest {
  private static final Headroom HEADROOM = Headroom.start();

  /** {@code S ── 0.1 ── A}: with 0.5 MW of load, A reaches 1.1 p.u. at 1.6 MW of PV. */
  private static final Study LINE =
      Study.of(
          Feeder.of(
              "line",
              1,
              List.of(Bus.withLoad("S", 0, 0), Bus.withLoad("A", 0.5, 0)),
              List.of(Branch.line("S-A", 0, 1, 0.1, 0, 0)),
              List.of(new Source(0, 1, 0))),
          List.of(Site.at("A", 2)));

  @TempDir Path folder;
  private final List<ScheduleStep> steps = new ArrayList<>();

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  static Stream<Study> studies() {
    Study study = example();
    return Stream.of(
        study,
        study.withLossWeight(0),
        study.withLossWeight(15),
        study.withPowerFactor(0.9),
        study.withPowerFactor(0.95).withLossWeight(4),
        study.withDefaultRating(4).withMinShare(0.1),
        study.withFair(true));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void everyStepMatchesASeparateSolve(Study study) throws IOException {
    ScheduleResult result =
        schedule(
                study,
                "08:00,0.1,0.5|09:00,0.3,0.4|10:00,0.6,0.4|11:00,0.9,0.3|12:00,1,0.2|13:00,0.8,0.5")
            .run(HEADROOM, steps::add);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.curtailedSteps()).isBetween(1, 5);
    for (ScheduleStep step : steps) {
      List<Site> sites = step.sites().stream().map(SiteResult::site).toList();
      SolveResult alone = HEADROOM.solve(study.withLoadScale(step.loadScale()).withSites(sites));
      assertThat(step.pvMw() - study.lossWeight() * step.lossMw().orElseThrow())
          .as(step.time())
          .isCloseTo(alone.dispatch().orElseThrow().objectiveMw(), withinPercentage(0.02));
    }
  }

  @Test
  void energyAndHoursAreRightAcrossBothClockChanges() throws IOException {
    ScheduleResult result =
        schedule(
                LINE,
                "2016-03-27 01:00,1,1|2016-03-27 03:00,1,1|2016-10-30 01:00,0.5,1|2016-10-30 02:00,1,1"
                    + "|2016-10-30 02:00,1,1|2016-10-30 03:00,0,1")
            .run(HEADROOM, steps::add);
    assertThat(result.availableMwh()).isEqualTo(9);
    assertThat(result.curtailedMwh()).isCloseTo(4 * 0.4, within(1e-4));
    assertThat(result.sites().get(0).curtailedHours()).isEqualTo(4);
    assertThat(result.binding()).containsExactly(new LimitHours(Limit.Kind.VOLTAGE_MAX, "A", 4));
    assertThat(result.days().get(0).availableMwh().subList(1, 4))
        .containsExactly(2.0, Double.NaN, 2.0);
    assertThat(result.days().get(1).availableMwh().subList(1, 4)).containsExactly(1.0, 4.0, 0.0);
  }

  @Test
  void anInfeasibleStepIsMarkedAndTheRunGoesOn() throws IOException {
    ScheduleResult result =
        schedule(LINE, "01:00,0,3|02:00,1,1|03:00,0.1,3|04:00,0.1,15|05:00,0.5,3|06:00,1,1")
            .run(HEADROOM, steps::add);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.failures())
        .extracting(ScheduleResult.Failure::step, ScheduleResult.Failure::status)
        .containsExactly(
            tuple(1, Status.INFEASIBLE), tuple(3, Status.INFEASIBLE), tuple(4, Status.INFEASIBLE));
    assertThat(result.violations()).containsExactly(new LimitHours(Limit.Kind.VOLTAGE_MIN, "A", 2));
    assertThat(steps.get(5).pvMw()).isCloseTo(1.6, within(1e-4));
  }

  @Test
  void aResumedRunEqualsAnUnbrokenOne() {
    Schedule plain = june(example());
    ScheduleResult unbroken = plain.run(HEADROOM, steps::add);
    Path file = folder.resolve("june.checkpoint");
    Schedule kept = plain.withCheckpoint(file);
    assertThatThrownBy(() -> kept.run(HEADROOM, step -> interruptAt(300, step)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file.toFile().length()).isGreaterThan(1000);
    List<ScheduleStep> resumed = new ArrayList<>();
    assertThat(kept.run(HEADROOM, resumed::add)).isEqualTo(unbroken);
    assertThat(resumed).isEqualTo(steps);
    assertThatThrownBy(
            () -> june(example().withVmax(1.04)).withCheckpoint(file).run(HEADROOM, s -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another study");
  }

  private static void interruptAt(int number, ScheduleStep step) {
    if (step.number() == number) {
      Thread.currentThread().interrupt();
    }
  }

  private static Study example() {
    Feeder feeder = Inputs.feeder(Folders.project("examples/ieee33.m"));
    return Study.of(feeder, Inputs.sites(Folders.project("examples/ieee33-pv.csv"), feeder));
  }

  private static Schedule june(Study study) {
    return Schedule.of(
            study, Profile.of(Folders.project("examples/pv-profile.csv")).withColumn("south"))
        .withLoad(Profile.of(Folders.project("examples/load-profile.csv")).withColumn("homes"));
  }

  private Schedule schedule(Study study, String rows) throws IOException {
    Path file =
        Files.writeString(folder.resolve("both.csv"), "time,pv,load\n" + rows.replace('|', '\n'));
    return Schedule.of(study, Profile.of(file).withColumn("pv"))
        .withLoad(Profile.of(file).withColumn("load"));
  }
}
