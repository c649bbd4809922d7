package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The taps and losses here are the OpenDSS engine's, in yearly mode with static controls. */
class ScheduleCircuitTest {
  private static final Headroom HEADROOM = Headroom.start();

  /** {@code grid ── regulator ── head ── town}, where the regulator watches the town. */
  private static final String CIRCUIT =
      """
      new circuit.c bus1=grid basekv=12.47 pu=1
      new transformer.reg buses=[grid head] kvs=[12.47 12.47] kvas=[9000 9000] xhl=0.1
      new line.main bus1=head bus2=town r1=3 x1=2 r0=6 x0=6 c1=0 c0=0 length=1
      new regcontrol.reg transformer=reg winding=2 bus=town vreg=120 band=2 ptratio=60
      new loadshape.home npts=6 interval=1 mult=(0.5 1 0.5 0.1 0.5 0.5) qmult=(0.5 0.8 0.5 0.2 0.5 0.5)
      new loadshape.sun npts=6 interval=1 mult=(0 0 0 0 1 0.5)
      new load.town bus1=town kv=12.47 kw=1500 kvar=500 yearly=home
      new load.farm bus1=town.2 phases=1 kv=7.2 kw=100 kvar=20 daily=home
      new pvsystem.roofs bus1=town kv=12.47 kva=200 pmpp=200 daily=sun
      set voltagebases=[12.47]
      calcvoltagebases
      """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @ParameterizedTest
  @CsvSource({
    "off, 0 0 0 0 0 0, 0.10788628",
    "locked, 2 5 4 2 2 2, 0.10261077",
    "active, 2 5 4 2 -2 -1, 0.10347457"
  })
  void controlsGoOnFromWhereTheLastStepLeftThem(String controls, String taps, double lossMwh)
      throws IOException {
    List<ScheduleStep> steps = new ArrayList<>();
    ScheduleResult result =
        Schedule.of(study(1.5).with("controls", controls)).run(HEADROOM, steps::add);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.availableMwh()).isEqualTo(2.25);
    assertThat(steps)
        .map(step -> Long.toString(Math.round(step.controls().get(0).tap().orElseThrow())))
        .containsExactly(taps.split(" ", -1));
    assertThat(result.lossMwh()).isCloseTo(lossMwh, withinPercentage(0.001));
  }

  @Test
  void aCapacitorOnATimerFollowsTheSchedulesClock() throws IOException {
    String timer =
        """
      new capacitor.bank bus1=town kv=12.47 kvar=300
      new capcontrol.timer capacitor=bank element=line.main type=time onsetting=2 offsetting=5
      """;
    Feeder feeder = Inputs.feeder(Files.writeString(folder.resolve("timed.dss"), CIRCUIT + timer));
    List<Boolean> closed = new ArrayList<>();
    Schedule.of(Study.of(feeder, List.of(Site.at("town", 0.1))))
        .run(
            HEADROOM,
            step -> step.controls().forEach(control -> control.closed().ifPresent(closed::add)));

    assertThat(closed).containsExactly(false, true, true, true, false, false);
  }

  @Test
  void aStepThatNeedsNoCurtailmentNeedsNoSolveAndEqualsOne() throws IOException {
    Study study = study(1.5).withPowerFactor(0.9).withControls(Study.Controls.OFF);
    List<ScheduleStep> steps = new ArrayList<>();
    try (Headroom hurried = hurried()) {
      assertThat(Schedule.of(study).run(hurried, steps::add).status()).isEqualTo(Status.SOLVED);
    }
    // In step 5 the loads are at half their power, and the roofs as in the script.
    ScheduleStep noon = steps.get(4);
    assertThat(noon.sites()).extracting(SiteResult::qMvar).allMatch(mvar -> mvar > 0.1);
    assertThat(noon.pvMw() - noon.lossMw().orElseThrow())
        .isCloseTo(
            HEADROOM.solve(study.withLoadScale(0.5)).dispatch().orElseThrow().objectiveMw(),
            withinPercentage(0.01));
  }

  @Test
  void aCheckpointResumesWithTheSameTapsAndOnlyUnderTheSameControls() throws IOException {
    Path file = folder.resolve("checkpoint");
    List<ScheduleStep> first = new ArrayList<>();
    List<ScheduleStep> again = new ArrayList<>();
    Schedule kept = Schedule.of(study(8)).withCheckpoint(file);
    assertThat(kept.run(HEADROOM, first::add).curtailedSteps()).isEqualTo(2);
    try (Headroom hurried = hurried()) {
      kept.run(hurried, again::add);
    }
    assertThat(again).isEqualTo(first);
    Schedule other = Schedule.of(study(8).withControls(Study.Controls.ACTIVE)).withCheckpoint(file);
    assertThatThrownBy(() -> other.run(HEADROOM, step -> {})).hasMessageContaining("another study");
  }

  /** No solve ends in its time. */
  private static Headroom hurried() {
    return Headroom.start(Settings.defaults().with("solve.time-limit", "1ns"));
  }

  private Study study(double capacityMw) throws IOException {
    Path script = Files.writeString(folder.resolve("circuit.dss"), CIRCUIT);
    return Study.of(Inputs.feeder(script), List.of(Site.at("town", capacityMw)));
  }
}
