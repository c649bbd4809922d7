package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.engine.map.RandomFeeders;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Solves on feeders with every kind of element, against a grid of power flows over two sites. */
class RandomStudiesTest {
  private static final int STUDIES = 150;
  private static final int GRID = 15;

  @Test
  void noGridPointRefutesAProofAndFewBeatTheLocalOptimum() {
    Random random = new Random(2026);
    int feasible = 0;
    int matched = 0;
    try (Headroom headroom = Headroom.start()) {
      for (int i = 0; i < STUDIES; i++) {
        Study study = next(random);
        OptionalDouble best = bestOnGrid(study);
        if (best.isEmpty()) {
          continue;
        }
        SolveResult result = headroom.solve(study);
        double least = best.getAsDouble() - 1e-4 * Math.abs(best.getAsDouble());
        feasible++;
        assertThat(result.status()).as("study %d", i).isNotEqualTo(Status.INFEASIBLE);
        if (result.status() == Status.SOLVED) {
          assertThat(keeps(study, result.sites().get(0).pMw(), result.sites().get(1).pMw()))
              .as("study %d", i)
              .isPresent();
          assertThat(result.upperBoundMw().orElseThrow()).as("study %d", i).isGreaterThan(least);
          matched += Studies.objectiveMw(result) >= least ? 1 : 0;
        }
      }
    }
    assertThat(feasible).isGreaterThan(STUDIES / 2);
    assertThat(matched).isGreaterThanOrEqualTo(feasible * 97 / 100);
  }

  private static Study next(Random random) {
    Feeder feeder = RandomFeeders.next(random);
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      int bus = random.nextInt(feeder.sources().size(), feeder.buses().size());
      sites.add(Site.at(feeder.buses().get(bus).id(), random.nextDouble(0.2, 4)));
    }
    return Study.of(feeder, sites).withLoadScale(0.5);
  }

  private static OptionalDouble bestOnGrid(Study study) {
    List<Double> objectives = new ArrayList<>();
    for (int i = 0; i <= GRID; i++) {
      for (int j = 0; j <= GRID; j++) {
        keeps(
                study,
                study.sites().get(0).capacityMw() * i / GRID,
                study.sites().get(1).capacityMw() * j / GRID)
            .ifPresent(objectives::add);
      }
    }
    return objectives.stream().mapToDouble(Double::doubleValue).max();
  }

  /** The objective of a dispatch, if its power flow keeps the limits. */
  private static OptionalDouble keeps(Study study, double firstMw, double secondMw) {
    List<Site> sites =
        List.of(
            Site.at(study.sites().get(0).bus(), firstMw),
            Site.at(study.sites().get(1).bus(), secondMw));
    try {
      var flow = Headroom.flow(study.withSites(sites));
      return flow.violations().isEmpty()
          ? OptionalDouble.of(firstMw + secondMw - flow.lossMw())
          : OptionalDouble.empty();
    } catch (InputException collapsed) {
      return OptionalDouble.empty();
    }
  }
}
