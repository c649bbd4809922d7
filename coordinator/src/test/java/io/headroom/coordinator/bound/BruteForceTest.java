package io.headroom.coordinator.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Studies with one or two sites, against a grid of power flows over all of their ranges. */
class BruteForceTest {
  private static final int STUDIES = 300;
  private static final int GRID = 10;
  private static final Certificate.Progress SILENT = (objective, bound, solves) -> {};

  @Test
  void noGridPointBeatsABoundAndTheWorstIsImprovedToTheBest() {
    int feasible = 0;
    int closed = 0;
    for (int seed = 0; seed < STUDIES; seed++) {
      RandomStudy study = new RandomStudy(seed, 10, 2);
      List<Candidate> kept = grid(study);
      if (!kept.isEmpty()) {
        Candidate worst = kept.get(0);
        Candidate best = kept.get(kept.size() - 1);
        Certificate first = certify(study, best, OptionalDouble.empty());
        Certificate tight = certify(study, worst, OptionalDouble.of(0.1));
        Candidate answer = tight.better().orElse(worst);
        double mostMw = Math.max(best.objectiveMw(), answer.objectiveMw());

        assertThat(answer.keepsLimits()).as("study %d", seed).isTrue();
        assertThat(first.better()).isEmpty();
        assertThat(first.upperBoundMw()).as("study %d", seed).isGreaterThanOrEqualTo(mostMw);
        assertThat(tight.upperBoundMw()).as("study %d", seed).isGreaterThanOrEqualTo(mostMw);
        feasible++;
        // The gate's tolerances can be worth more than 0.1% of an objective near 0.
        double allowedMw = Math.max(1e-3 * Math.abs(answer.objectiveMw()), 1e-4);
        closed += tight.upperBoundMw() - answer.objectiveMw() <= allowedMw ? 1 : 0;
      }
    }
    assertThat(feasible).isGreaterThan(STUDIES / 2);
    assertThat(closed).isGreaterThanOrEqualTo(feasible * 98 / 100);
  }

  @Test
  void noGridPointRefutesAProofAndADispatchIsFoundWhereThereIsOne() {
    int proven = 0;
    int found = 0;
    for (int seed = STUDIES; seed < 2 * STUDIES; seed++) {
      RandomStudy study = new RandomStudy(seed, 10, 2);
      Certificate verdict =
          Existence.decide(study.program, study.formulation, false, Deadline.NEVER, SILENT);
      if (verdict.upperBoundMw() == Double.NEGATIVE_INFINITY) {
        assertThat(grid(study)).as("study %d", seed).isEmpty();
        proven++;
      } else if (verdict.better().isPresent()) {
        assertThat(verdict.better().get().keepsLimits()).isTrue();
        found++;
      }
    }
    assertThat(proven).isGreaterThan(STUDIES / 10);
    assertThat(proven + found).isGreaterThanOrEqualTo(STUDIES * 99 / 100);
  }

  private static Certificate certify(RandomStudy study, Candidate start, OptionalDouble percent) {
    return Certifier.certify(study.program, start, percent, Deadline.NEVER, SILENT);
  }

  /** The grid's points that keep the limits, the worst first. Each q is 0 or at either end. */
  private static List<Candidate> grid(RandomStudy study) {
    ConeProgram program = study.program;
    List<double[]> points = List.of(new double[program.variables()]);
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      int sides = unit.tangent() > 0 ? 1 : 0;
      List<double[]> more = new ArrayList<>();
      for (double[] point : points) {
        for (int step = 0; step <= (unit.movesP() ? GRID : 0); step++) {
          for (int side = -sides; side <= sides; side++) {
            double[] x = point.clone();
            x[program.unitAt(u)] = unit.pMin() + (unit.pMax() - unit.pMin()) * step / GRID;
            x[program.unitAt(u) + 1] = side * unit.tangent() * unit.pMax();
            more.add(x);
          }
        }
      }
      points = more;
    }
    return points.stream()
        .map(x -> Candidate.of(study.formulation, x))
        .filter(Candidate::keepsLimits)
        .sorted(Comparator.comparingDouble(Candidate::objectiveMw))
        .toList();
  }
}
