package io.headroom.engine.ports;

import static io.headroom.engine.ports.Circuits.noon;
import static io.headroom.engine.ports.Circuits.objectiveMw;
import static io.headroom.engine.ports.Circuits.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.SetPoints;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.ports.Circuits.Rounds;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Going on from a checkpoint, and from the last step of a series. */
class ResumingTest {
  /** Stops after two rounds, and in any later solve goes on from there. */
  private static final class Interrupted implements Runner {
    String fingerprint = "";
    double[] snapshot = {};
    double[] states = {};
    double[] points = {};

    @Override
    public <R> R run(Iteration<R> iteration) {
      if (snapshot.length > 0) {
        iteration.restore(snapshot, points);
        return new Rounds().from(iteration, states);
      }
      states = iteration.initialStates();
      for (int round = 0; round < 2; round++) {
        Iteration.Step<R> step = iteration.advance(states, true);
        points = ((Iteration.Propose<R>) step).points();
        Circuits.answer(iteration, step, states);
      }
      fingerprint = iteration.fingerprint();
      snapshot = iteration.snapshot();
      return iteration.abandon("it was interrupted");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void aResumedSolveRepeatsTheNumbers(String finish) {
    Settings settings = Settings.defaults().with("solve.finish", finish);
    NetworkModel model = Models.of(noon().withPowerFactor(0.9));
    HostingSolver solver = new HostingSolver(settings.solver(), new Interrupted());

    SolveResult stopped = solver.solve(model, round -> {});
    SolveResult resumed = solver.solve(model, round -> {});

    assertThat(stopped.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(resumed.sites()).isEqualTo(solve(model, settings).sites());
  }

  @Test
  void allThatChangesTheNumbersChangesTheFingerprint() {
    Site site = Site.at("680", 4);
    Study one = noon().withSites(List.of(site));
    Stream<Study> studies =
        Stream.of(
            one,
            one.withLoadScale(0.31),
            one.withVmax(1.06),
            one.withLossWeight(2),
            one.withMinShare(0.01),
            one.withPowerFactor(0.9),
            one.withPowerLimit(5),
            one.withSites(List.of(Site.at("675", 4))),
            one.withSites(List.of(site.withCapacity(5))),
            one.withSites(List.of(site.withPhases("ab", Site.Connection.WYE))),
            one.withSites(List.of(site.withPhases("ab", Site.Connection.DELTA))));

    assertThat(studies.map(ResumingTest::fingerprint)).doesNotHaveDuplicates();
    assertThat(fingerprint(one)).isEqualTo(fingerprint(noon().withSites(List.of(site))));
  }

  @Test
  void aSeriesStartsEachStepFromTheLastAndEndsAtTheSameOptima() {
    NetworkModel model = Models.of(noon());
    Rounds rounds = new Rounds();
    HostingSolver series = new HostingSolver(Settings.defaults().solver(), rounds);
    int coldRounds = 0;
    for (double sun : new double[] {0.8, 0.85, 0.9, 1, 0.95, 0, 0.2, 1, 0.98}) {
      NetworkModel step =
          model.withSites(
              noon().sites().stream()
                  .map(site -> site.withCapacity(sun * site.capacityMw()))
                  .toList());

      SetPoints warm = series.solveNext(step);
      SolveResult cold = solve(step, Settings.defaults());

      double lossMw = step.flow(warm.pMw(), warm.qMvar()).orElseThrow().lossMw();
      assertThat(warm.status()).isEqualTo(Status.SOLVED);
      assertThat(Arrays.stream(warm.pMw()).sum() - lossMw)
          .isCloseTo(objectiveMw(cold), withinPercentage(0.01));
      coldRounds += cold.rounds().size();
    }
    assertThat(rounds.count).isLessThan(coldRounds);
  }

  private static String fingerprint(Study study) {
    Interrupted runner = new Interrupted();
    new HostingSolver(Settings.defaults().with("solve.finish", "off").solver(), runner)
        .solve(Models.of(study), round -> {});
    return runner.fingerprint;
  }
}
