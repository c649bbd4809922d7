package io.headroom.coordinator.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.config.Settings;
import io.headroom.coordinator.balanced.BalancedFormulation;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Twelve laterals share the gap, which branching alone does not close in thousands of solves.
 *
 * <pre>
 * source ── busbar ─┬─ o ─┬─ o ── o      a site at each o
 *                   ┆     └─ o ── o
 *                   └─ o ─┬─ o ── o
 *                         └─ o ── o
 * </pre>
 */
class CertifierTest {
  /** Looks at the clock, one for each Newton step, that are many times what a search needs. */
  private static final int AMPLE = 30_000;

  private record Step(double objectiveMw, double boundMw, long solves) {}

  private final List<Step> steps = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void blocksCloseAGapThatManySubtreesShare(double lossWeight) {
    Study study = laterals().withLossWeight(lossWeight);

    Certificate tight = certify(study, looks(AMPLE));

    Candidate answer = tight.better().orElseThrow();
    assertThat(answer.keepsLimits()).isTrue();
    assertThat(tight.upperBoundMw()).isBetween(answer.objectiveMw(), 1.001 * answer.objectiveMw());
    assertThat(steps.get(steps.size() - 1).solves).isLessThan(5000);
    Certificate first =
        Certifier.certify(
            new ConeProgram(study), answer, OptionalDouble.empty(), Deadline.NEVER, this::note);
    assertThat(first.upperBoundMw()).isGreaterThan(1.005 * answer.objectiveMw());
  }

  @Test
  void progressNeverGoesBackAndEndsAtTheResult() {
    Certificate tight = certify(laterals(), looks(AMPLE));

    assertThat(steps)
        .hasSizeGreaterThan(2)
        .isSortedAccordingTo(Comparator.comparingDouble(Step::objectiveMw))
        .isSortedAccordingTo(Comparator.comparingDouble(step -> -step.boundMw));
    assertThat(steps.get(steps.size() - 1).boundMw).isEqualTo(tight.upperBoundMw());
  }

  @Test
  void theNumberOfThreadsChangesNothing() throws ExecutionException, InterruptedException {
    List<List<Step>> runs = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      pool.submit(() -> certify(laterals(), looks(AMPLE))).get();
      pool.shutdown();
      runs.add(List.copyOf(steps));
      steps.clear();
    }

    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  @Test
  void aDeadlineLeavesAValidBound() {
    double bestMw = certify(laterals(), looks(AMPLE)).better().orElseThrow().objectiveMw();
    for (int looks : new int[] {1, 5, 30, 150, 600}) {
      AtomicLong clock = new AtomicLong();

      Certificate cut =
          certify(laterals(), new Deadline(clock::incrementAndGet, Duration.ofNanos(looks)));

      assertThat(cut.upperBoundMw()).isFinite().isGreaterThan(1.001 * bestMw);
      assertThat(clock.get()).isLessThan(looks + 100);
    }
  }

  @Test
  void anInterruptEndsIt() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> certify(laterals(), looks(AMPLE)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anObjectiveOfZeroHasABoundOfAllButZero() {
    Study full = laterals().withLossWeight(0).withLoadScale(0).withVmax(1);

    assertThat(certify(full, looks(AMPLE)).upperBoundMw()).isBetween(0.0, 1e-2);
    assertThat(steps.get(steps.size() - 1).solves).isLessThan(500);
  }

  private Certificate certify(Study study, Deadline deadline) {
    ConeProgram program = new ConeProgram(study);
    var formulation =
        new BalancedFormulation(program.network, Settings.defaults().solver(), deadline);
    Candidate idle = Candidate.atShare(formulation, 0);
    return Certifier.certify(program, idle, OptionalDouble.of(0.1), deadline, this::note);
  }

  private static Deadline looks(int count) {
    return new Deadline(new AtomicLong()::incrementAndGet, Duration.ofNanos(count));
  }

  private void note(double objectiveMw, double boundMw, long solves) {
    steps.add(new Step(objectiveMw, boundMw, solves));
  }

  private static Study laterals() {
    Random random = new Random(14);
    List<Bus> buses = new ArrayList<>();
    List<Branch> lines = new ArrayList<>();
    List<Site> sites = new ArrayList<>();
    for (int bus = 0; bus < 62; bus++) {
      buses.add(new Bus("n" + bus, 0, 0.02, 0.01, 0, 0, 0, 0, 0.95, 1.05, false));
      if (bus == 1) {
        lines.add(Branch.line("feed", 0, 1, 1e-4, 4e-4, 0));
      } else if (bus > 1) {
        double r = random.nextDouble(0.01, 0.02);
        lines.add(
            Branch.line(
                "l" + bus, bus % 5 == 2 ? 1 : bus % 5 == 0 ? bus - 3 : bus - 1, bus, r, r, 0));
        sites.add(Site.at("n" + bus, random.nextDouble(1, 3)));
      }
    }
    List<Source> source = List.of(new Source(0, 1, 0));
    return Study.of(
            new Feeder("laterals", 1, buses, lines, source, List.of(), List.of(), List.of()), sites)
        .withPowerFactor(0.95);
  }
}
