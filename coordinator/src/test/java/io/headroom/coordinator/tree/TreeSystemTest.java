package io.headroom.coordinator.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Holds the unrolled elimination against the Newton system written out as one dense matrix. */
class TreeSystemTest {
  private static final double MU = 0.1;

  @Property(tries = 60, seed = "7")
  void takesTheStepOfTheDenseSystem(@ForAll long seed, @ForAll boolean exact) {
    check(seed, exact, Integer.MAX_VALUE);
    check(seed, exact, 1);
  }

  /** With the tree swept as a whole, or in two halves and a trunk. */
  private static void check(long seed, boolean exact, int leastShared) {
    Random random = new Random(seed);
    ConeProgram program = program(random);
    Inequalities layout = new Inequalities(program.tree, false);
    PrimalDual at =
        new PrimalDual(program.tree, layout, new Sweeps(program.tree, layout, leastShared));
    at.slacks.setExact(exact);
    Arrays.setAll(at.x, j -> j % 4 == 0 ? random.nextDouble(0.9, 1.1) : random.nextDouble(-1, 1));
    Arrays.setAll(at.price, j -> j < 2 * program.network.size ? random.nextDouble(-3, 3) : 0);
    Arrays.setAll(at.slacks.s, i -> random.nextDouble(0.5, 2));
    Arrays.setAll(at.slacks.z, i -> random.nextDouble(0.1, 2));
    Objective objective = objective(program, random);
    TreeSystem system = new TreeSystem(at);

    at.evaluate(objective);
    boolean minimum = system.factor(objective, true, Slacks.Aim.PREDICT);
    system.recover();
    system.reduce(
        new Slacks.Aim(
            1, MU * Arrays.stream(layout.weight, exact ? layout.size : 0, layout.count).sum(), 0));
    system.recover();

    Dense dense = new Dense(at, objective);
    double[] step =
        new LUDecomposition(dense.matrix)
            .getSolver()
            .solve(new ArrayRealVector(dense.right))
            .toArray();
    double tolerance = 1e-4 * Arrays.stream(step).map(Math::abs).max().orElseThrow();
    assertThat(system.dx).containsExactly(Arrays.copyOf(step, at.x.length), within(tolerance));
    for (int j = 0; j < 2 * program.network.size; j++) {
      assertThat(at.price[j] + system.dPrice[j])
          .isCloseTo(step[dense.row(j / 2, j % 2)], within(tolerance));
    }
    long negative =
        Arrays.stream(new EigenDecomposition(dense.matrix).getRealEigenvalues())
            .filter(e -> e < 0)
            .count();
    assertThat(minimum).isEqualTo(negative == 4L * program.network.size);
  }

  /** The unknowns are dx, then each node's new λP, λQ, ν and y. */
  private static final class Dense {
    final RealMatrix matrix;
    final double[] right;
    private final PrimalDual at;

    Dense(PrimalDual at, Objective objective) {
      this.at = at;
      int variables = at.x.length;
      matrix =
          MatrixUtils.createRealMatrix(
              variables + 4 * at.layout.size, variables + 4 * at.layout.size);
      right = new double[matrix.getRowDimension()];
      double[][] a = new double[variables][at.layout.count];
      double[] gradient = new double[variables];
      for (int j = 0; j < variables; j++) {
        double[] unit = new double[variables];
        unit[j] = 1;
        at.layout.multiply(at.sweeps.whole, unit, a[j]);
        objective.gradient(unit, gradient);
        for (int i = 0; i < variables; i++) {
          matrix.addToEntry(i, j, gradient[i] - objective.linear()[i]);
        }
      }
      objective.gradient(at.x, gradient);
      Arrays.setAll(right, j -> j < variables ? -gradient[j] : 0);
      for (int i = at.layout.size; i < at.layout.count; i++) {
        addInequality(i, a);
      }
      for (int k = 0; k < at.layout.size; k++) {
        addNode(k);
      }
      for (int u = 0; u < at.unitNode.length; u++) {
        linear(row(at.unitNode[u], 0), at.program.unitAt(u), -1);
        linear(row(at.unitNode[u], 1), at.program.unitAt(u) + 1, -1);
      }
    }

    int row(int node, int equation) {
      return at.x.length + 4 * node + equation;
    }

    private void addInequality(int i, double[][] a) {
      double s = at.slacks.s[i];
      double z = at.slacks.z[i];
      double residual = s - at.layout.bound[i];
      for (int j = 0; j < a.length; j++) {
        residual += a[j][i] * at.x[j];
      }
      for (int j = 0; j < a.length; j++) {
        right[j] -= a[j][i] * (MU * at.layout.weight[i] + z * residual) / s;
        for (int m = 0; m < a.length; m++) {
          matrix.addToEntry(j, m, z / s * a[j][i] * a[m][i]);
        }
      }
    }

    private void addNode(int k) {
      TreeProgram net = at.program;
      int v = 4 * k;
      int up = net.parent[k];
      double[] impedance = {net.r[k], net.x[k]};
      for (int j = 0; j < 2; j++) {
        linear(row(k, j), v + 2 + j, 1);
        linear(row(k, j), v, j == 0 ? net.g[k] : -net.b[k]);
        right[row(k, j)] -= j == 0 ? net.demandP[k] : net.demandQ[k];
        linear(row(k, 2), v + 2 + j, -2 * impedance[j]);
        linear(row(k, 2), v + 1, impedance[j] * impedance[j]);
        if (up < net.size) {
          linear(row(up, j), v + 2 + j, -1);
          linear(row(up, j), v + 1, impedance[j]);
        }
      }
      linear(row(k, 2), v, 1);
      if (up < net.size) {
        linear(row(k, 2), 4 * up, -1);
      } else {
        right[row(k, 2)] += net.heldV[up];
      }
      addCone(k);
    }

    private void addCone(int k) {
      int v = 4 * k;
      double y = at.slacks.z[k];
      symmetric(row(k, 3), v + 1, -1);
      right[row(k, 3)] += at.x[v + 1];
      for (int power = v + 2; power < v + 4; power++) {
        double ratio = at.x[power] / at.x[v];
        symmetric(row(k, 3), power, 2 * ratio);
        symmetric(row(k, 3), v, -ratio * ratio);
        right[row(k, 3)] -= ratio * at.x[power];
        matrix.addToEntry(power, power, 2 * y / at.x[v]);
        matrix.addToEntry(v, v, 2 * y * ratio * ratio / at.x[v]);
        symmetric(power, v, -2 * y * ratio / at.x[v]);
      }
      if (!at.slacks.exact()) {
        matrix.addToEntry(row(k, 3), row(k, 3), -at.slacks.s[k] / y);
        right[row(k, 3)] -= at.slacks.s[k] + MU * at.layout.weight[k] / y;
      }
    }

    private void linear(int row, int variable, double coefficient) {
      symmetric(row, variable, coefficient);
      right[row] -= coefficient * at.x[variable];
    }

    private void symmetric(int i, int j, double value) {
      matrix.addToEntry(i, j, value);
      matrix.addToEntry(j, i, value);
    }
  }

  private static ConeProgram program(Random random) {
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      buses.add(Bus.withLoad("" + i, random.nextDouble(), random.nextDouble()));
      sites.add(Site.at("" + random.nextInt(1, 7), 2));
      if (i > 0) {
        double rating = random.nextBoolean() ? 2 : 0;
        Branch.End far = new Branch.End(random.nextInt(i), 0.1, 0.2, rating);
        Branch.End near = new Branch.End(i, 0.1, 0.2, rating);
        branches.add(
            new Branch(
                "b" + i, far, near, random.nextDouble(0.3), random.nextDouble(0.3), 1.02, 0));
      }
    }
    Feeder feeder = Feeder.of("random", 1, buses, branches, List.of(new Source(0, 1, 0)));
    return new ConeProgram(Study.of(feeder, sites).withPowerFactor(0.9).withPowerLimit(3));
  }

  private static Objective objective(ConeProgram program, Random random) {
    return new Objective(
        random.doubles(program.variables(), 0.3, 0.6).toArray(),
        random.doubles(6L * program.network.size, -0.1, 0.1).toArray(),
        random.doubles(program.variables(), -8, 8).toArray());
  }
}
