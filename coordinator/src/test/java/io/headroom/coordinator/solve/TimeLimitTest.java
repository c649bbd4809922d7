package io.headroom.coordinator.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.admm.History;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.gate.Findings;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import io.headroom.testkit.Folders;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The clock here moves one second each time that it is read. */
class TimeLimitTest {
  /** Gives up at once, as a runner does whose time has run out. */
  private static final Runner NO_ROUNDS =
      new Runner() {
        @Override
        public <R> R run(Iteration<R> iteration) {
          return iteration.abandon("the time limit was reached");
        }
      };

  private static final Study CROWDED =
      Study.of(
              Inputs.feeder(Folders.project("examples/ieee33.m")),
              List.of(Site.at("18", 5), Site.at("33", 5)))
          .withLoadScale(0.4);

  private static final Study UNDERVOLTAGE =
      CROWDED.withLoadScale(1).withVmin(0.95).withSites(List.of(Site.at("2", 0.5)));

  private final AtomicLong seconds = new AtomicLong();

  @Test
  void itEndsTheSearchForTheFairShareWithAShareThatHolds() {
    SolveResult result = solveWithin(7, CROWDED.withFair(true));

    assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(result.fairness().orElseThrow().share()).isPositive();
    assertThat(result.dispatch().orElseThrow().flow().violations()).isEmpty();
    assertThat(seconds.get()).isLessThan(20);
  }

  @Test
  void aFeasibilitySearchThatIsCutShortProvesNothing() {
    assertThat(solveWithin(1000, UNDERVOLTAGE).stopReason())
        .isEqualTo(StopReason.PROVEN_INFEASIBLE);

    SolveResult cut = solveWithin(2, UNDERVOLTAGE);

    assertThat(cut.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(cut.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void itEndsTheBound() {
    SolveResult result = solveWithin(1, CROWDED);

    assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(result.upperBoundMw()).isEmpty();
  }

  @Test
  void noBoundIsSolvedForAStudyThatIsProvenInfeasible() {
    SolverSettings settings = Settings.defaults().solver();
    Formulation real = Formulations.of(Models.of(UNDERVOLTAGE), settings, Deadline.NEVER);
    List<String> calls = new CopyOnWriteArrayList<>();
    Formulation watched =
        (Formulation)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Formulation.class},
                (proxy, method, arguments) -> {
                  calls.add(method.getName());
                  return method.invoke(real, arguments);
                });

    Findings solution =
        new LockedSolve(
                settings, NO_ROUNDS, model -> watched, Deadline.NEVER, Optional.empty(), true)
            .run(real.model(), new History(round -> {}, 0), false);

    assertThat(solution.end().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(calls).contains("provesInfeasible").doesNotContain("certify", "decideExistence");
  }

  private SolveResult solveWithin(int limit, Study study) {
    SolverSettings settings = Settings.defaults().with("solve.time-limit", limit + " s").solver();
    return new HostingSolver(settings, NO_ROUNDS, () -> 1_000_000_000 * seconds.incrementAndGet())
        .solve(Models.of(study), round -> {});
  }
}
