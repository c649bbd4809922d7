package io.headroom.coordinator.scs;

import static io.headroom.coordinator.cone.ConeProgram.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.tree.TreeSolver;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.tree.State;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two solvers share no numerical code, so each checks the other. */
class ScsAgainstTreeTest {
  private static final int BUSES = 12;

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothFindTheSameOptimum(int seed) {
    Scs scs = NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
    Random random = new Random(seed);
    ConeProgram program = new ConeProgram(study(random, seed % 3 == 0));
    BranchCone cone = seed % 2 == 0 ? BranchCone.SECOND_ORDER : BranchCone.SEMIDEFINITE;
    for (Objective objective : List.of(program.objective(), quadratic(program, random))) {
      double expected =
          optimum(TreeSolver.forRelaxation(program, Deadline.NEVER), program, objective);
      UpperLevel level = new ScsUpperLevel(scs, program, cone, Deadline.NEVER);
      assertThat(optimum(level, program, objective))
          .isCloseTo(expected, within(1e-5 * program.scales.total));
    }
  }

  private static double optimum(UpperLevel level, ConeProgram program, Objective objective) {
    double[] x = new double[program.variables()];
    double[] flat = new State(program.network).v;
    IntStream.range(0, program.network.size).forEach(k -> x[WIDTH * k] = flat[k]);
    try (level) {
      assertThat(level.solve(objective, 1e-7, x)).isEqualTo(UpperLevel.Verdict.SOLVED);
    }
    return objective.value(x);
  }

  /** The study's objective plus ½(u·x)² at each node, which couples all four variables. */
  private static Objective quadratic(ConeProgram program, Random random) {
    double[] weight = new double[program.variables()];
    double[] coupling = new double[Objective.PAIRS * program.network.size];
    for (int k = 0, pair = 0; k < program.network.size; k++) {
      double[] u = random.doubles(WIDTH, -0.2, 0.2).toArray();
      for (int i = 0; i < WIDTH; i++) {
        weight[WIDTH * k + i] = u[i] * u[i];
        for (int j = i + 1; j < WIDTH; j++) {
          coupling[pair++] = u[i] * u[j];
        }
      }
    }
    return new Objective(weight, coupling, program.objective().linear());
  }

  /** A random tree with shunts, charging, a tap, a closed switch, ratings and a power limit. */
  private static Study study(Random random, boolean regulated) {
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < BUSES; i++) {
      double load = random.nextDouble(0.1);
      buses.add(new Bus("" + i, 0, load, load / 3, 0, 0, 0.002, 0.01, 0.92, 1.05, false));
      if (i > 0) {
        double z = i == 5 ? 0 : random.nextDouble(0.003, 0.03);
        double rating = random.nextBoolean() ? 0 : 2;
        Branch.End from = new Branch.End(random.nextInt(i), 0, z / 10, rating);
        Branch.End to = new Branch.End(i, 0, z / 10, rating);
        branches.add(new Branch("" + i, from, to, z, 0.7 * z, i == 3 ? 1.01 : 1, 0));
        sites.add(Site.at("" + i, random.nextDouble(2)));
      }
    }
    List<Regulator> regulators = regulated ? List.of(new Regulator(7, 1.01, -9, 9)) : List.of();
    List<Source> sources = List.of(new Source(0, 1.01, 0));
    Feeder feeder =
        new Feeder("random", 1, buses, branches, sources, regulators, List.of(), List.of());
    return Study.of(feeder, sites)
        .withPowerFactor(random.nextBoolean() ? 1 : 0.9)
        .withMinShare(0.02)
        .withPowerLimit(2.5);
  }
}
