package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.config.Settings;
import io.headroom.engine.ScheduleResult.LimitHours;
import io.headroom.engine.ScheduleResult.SiteEnergy;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps that are not solved: what their sites may feed in, and what is kept of them. */
class ScheduleViolationsTest {
  private static final Headroom HEADROOM = Headroom.start();

  /**
   * {@code S ── 0.1 ── A} and {@code T ── 0.1 ── B}. A reaches 1.1 p.u. at 1.6 MW of PV. T is at
   * 1.12 p.u., so B is too high with none.
   */
  private static final Study TWO_LINES =
      Study.of(
              Feeder.of(
                  "two lines",
                  1,
                  List.of(
                      Bus.withLoad("S", 0, 0),
                      Bus.withLoad("A", 0.5, 0),
                      Bus.withLoad("T", 0, 0),
                      Bus.withLoad("B", 0, 0)),
                  List.of(Branch.line("S-A", 0, 1, 0.1, 0, 0), Branch.line("T-B", 2, 3, 0.1, 0, 0)),
                  List.of(new Source(0, 1, 0), new Source(2, 1.12, 0))),
              List.of(Site.at("A", 2), Site.at("B", 1)))
          .withVmax(1.1);

  @TempDir Path folder;
  private final List<ScheduleStep> steps = new ArrayList<>();

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @Test
  void anInfeasibleStepHasTheMostPvThatWorsensNothing() throws IOException {
    ScheduleResult result = morning(TWO_LINES).run(HEADROOM, steps::add);
    assertThat(result.infeasibleSteps()).isEqualTo(3);
    assertThat(result.sites().get(0).curtailedMwh()).isCloseTo(0.4, within(1e-4));
    assertThat(result.sites().get(1).curtailedMwh()).isCloseTo(1.5, within(1e-4));
    assertThat(result.violations()).containsExactly(new LimitHours(Limit.Kind.VOLTAGE_MAX, "B", 3));
    assertThat(result.warnings()).anyMatch(text -> text.contains("`existing-violations` hold"));
  }

  @Test
  void stepsHoursAndEnergyAgree() throws IOException {
    ScheduleResult result = morning(TWO_LINES).run(HEADROOM, steps::add);
    assertThat(result.curtailedSteps()).isEqualTo(2);
    assertThat(result.sites()).extracting(SiteEnergy::curtailedHours).containsExactly(1.0, 2.0);
    assertThat(result.binding())
        .containsExactly(
            new LimitHours(Limit.Kind.VOLTAGE_MAX, "B", 2),
            new LimitHours(Limit.Kind.VOLTAGE_MAX, "A", 1));
    assertThat(steps.stream().mapToDouble(ScheduleStep::curtailedMw).sum())
        .isCloseTo(result.curtailedMwh(), within(1e-12));
  }

  @Test
  void aGuaranteedShareStaysAndCostsNoOtherSite() throws IOException {
    morning(TWO_LINES.withMinShare(0.25)).run(HEADROOM, steps::add);
    assertThat(steps.get(2).sites().get(0).pMw()).isCloseTo(1.6, within(1e-4));
    assertThat(steps.get(2).sites().get(1).pMw()).isCloseTo(0.25, within(1e-4));
  }

  @Test
  void heldViolationsMakeTheStepsFeasible() throws IOException {
    ScheduleResult result =
        morning(TWO_LINES.with("existing-violations", "hold")).run(HEADROOM, steps::add);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.held()).containsExactly(new LimitHours(Limit.Kind.VOLTAGE_MAX, "B", 3));
    // B may rise by 0.001 p.u.: p = V·ΔV / r.
    assertThat(steps.get(2).sites().get(1).pMw()).isCloseTo(1.121 * 0.001 / 0.1, within(1e-5));
  }

  @Test
  void aCheckpointKeepsNoStepThatRanOutOfTime() throws IOException {
    Path file = folder.resolve("checkpoint");
    Schedule kept = morning(TWO_LINES.with("existing-violations", "hold")).withCheckpoint(file);
    try (Headroom hurried = Headroom.start(Settings.defaults().with("solve.time-limit", "1ns"))) {
      assertThat(kept.run(hurried, step -> {}).unverifiedSteps()).isEqualTo(2);
      assertThat(kept.run(HEADROOM, step -> {}).status()).isEqualTo(Status.SOLVED);
      assertThat(kept.run(hurried, step -> {}).status()).isEqualTo(Status.SOLVED);
    }
    assertThatThrownBy(() -> morning(TWO_LINES).withCheckpoint(file).run(HEADROOM, step -> {}))
        .hasMessageContaining("another study");
  }

  private Schedule morning(Study study) throws IOException {
    Path file = Files.writeString(folder.resolve("pv.csv"), "time,pv\n04:00,0\n05:00,0.5\n06:00,1");
    return Schedule.of(study, Profile.of(file));
  }
}
