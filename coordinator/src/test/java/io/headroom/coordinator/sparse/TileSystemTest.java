package io.headroom.coordinator.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The staged elimination against dense algebra, on the saddle-point systems of random networks. */
class TileSystemTest {
  private static final int STAGES = 3;

  @Property(seed = "1", tries = 60)
  void findsTheStationaryPointAndTheInertia(@ForAll long seed) {
    Network network = new Network(new Random(seed));

    double[] v = network.solve();

    double[] expected =
        new LUDecomposition(network.dense)
            .getSolver()
            .solve(MatrixUtils.createRealVector(network.linear))
            .mapMultiply(-1)
            .toArray();
    assertThat(v).containsExactly(expected, within(1e-8));
    double[] eigenvalues = new EigenDecomposition(network.dense).getRealEigenvalues();
    assertThat(network.negative).isEqualTo(Arrays.stream(eigenvalues).filter(e -> e < 0).count());
  }

  @Property(seed = "2", tries = 60)
  void aSubstitutedInequalityKeepsItsValue(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = new Network(random);
    double[] v = network.solve();
    Substitution substitution = new Substitution(network.stages[0], network.stages[1]);

    for (int[] edge : network.edges) {
      int[] tiles = {network.pattern.tile(edge[0]), network.pattern.tile(edge[1])};
      Inequality given =
          new Inequality(
              Inequality.Shape.DISC, tiles, random.doubles(8).toArray(), 0.3, -0.2, 2, true);

      Inequality onCore = substitution.of(given);

      assertThat(Arrays.stream(onCore.tiles()))
          .allMatch(tile -> tile < network.pattern.remaining(2));
      assertThat(onCore.value(v)).isCloseTo(given.value(v), within(1e-8));
    }
  }

  @Example
  void aTreeHasNoFillAndALongChainAShallowEliminationTree() {
    Random random = new Random(3);
    TileGraph tree = new TileGraph(1);
    TileGraph chain = new TileGraph(2);
    for (int i = 0; i < 4096; i++) {
      tree.block(0);
      tree.couple(tree.tile(), random.nextInt(Math.max(1, i)));
      chain.block(i == 0 || i == 4095 ? 1 : 0);
      chain.couple(chain.tile(), Math.max(0, i - 1));
    }

    TilePattern ofChain = chain.analyse();

    assertThat(tree.analyse().column).hasSize(2 * 4096 - 1);
    assertThat(ofChain.remaining(1)).isEqualTo(2);
    int[] depth = new int[4096];
    Arrays.setAll(depth, tile -> ofChain.parent(tile) < 0 ? 0 : 1 + depth[ofChain.parent(tile)]);
    assertThat(Arrays.stream(depth).max().orElseThrow()).isLessThan(20);
  }

  /** Admittances with loops, an indefinite Hessian, and at some nodes of the core a compliance. */
  private static final class Network {
    final List<int[]> edges = new ArrayList<>();
    final TileSystem[] stages = new TileSystem[STAGES];
    final TilePattern pattern;
    final RealMatrix dense;
    final double[] linear;
    long negative;

    Network(Random random) {
      int nodes = 2 + random.nextInt(14);
      TileGraph graph = new TileGraph(STAGES);
      for (int node = 0; node < nodes; node++) {
        if (node == 0 || random.nextInt(4) > 0) {
          graph.block(random.nextInt(STAGES));
        }
        graph.tile();
        for (int link = 0; node > 0 && link < 1 + random.nextInt(5) / 4; link++) {
          edges.add(new int[] {node, random.nextInt(node)});
        }
      }
      edges.forEach(edge -> graph.couple(edge[0], edge[1]));
      pattern = graph.analyse();
      Arrays.setAll(stages, stage -> new TileSystem(pattern, stage));
      dense = MatrixUtils.createRealMatrix(4 * nodes, 4 * nodes);
      linear = random.doubles(4L * nodes, -1, 1).toArray();
      fill(random, nodes);
    }

    double[] solve() {
      for (int stage = 0; stage < STAGES; stage++) {
        if (stage > 0) {
          stages[stage].copyFrom(stages[stage - 1]);
        }
        negative += stages[stage].eliminate();
      }
      double[] v = new double[linear.length];
      for (int stage = STAGES - 1; stage >= 0; stage--) {
        stages[stage].expand(v);
      }
      return v;
    }

    private void fill(Random random, int nodes) {
      for (int[] edge : edges) {
        int one = 2 * pattern.tile(edge[0]);
        int other = 2 * pattern.tile(edge[1]);
        double g = 5 * random.nextDouble();
        double b = -1 - 5 * random.nextDouble();
        add(one + 1, one, g, b);
        add(other + 1, other, g, b);
        add(one + 1, other, -g, -b);
        add(other + 1, one, -g, -b);
        add(one, other, random.nextGaussian(), random.nextGaussian());
      }
      for (int tile = 0; tile < nodes; tile++) {
        add(2 * tile + 1, 2 * tile, 1, -1);
        add(2 * tile + 1, 2 * tile + 1, tile < pattern.remaining(2) ? -random.nextInt(9) : 0, 0);
        stages[0].addLinear(2 * tile, linear[4 * tile], linear[4 * tile + 1]);
        stages[0].addLinear(2 * tile + 1, linear[4 * tile + 2], linear[4 * tile + 3]);
      }
    }

    private void add(int x, int y, double re, double im) {
      double[] block = {re, -im, im, re};
      stages[0].addProduct(x, y, re, -im, im, re);
      for (int i = 0; i < 4; i++) {
        dense.addToEntry(2 * x + i / 2, 2 * y + i % 2, block[i]);
        dense.addToEntry(2 * y + i % 2, 2 * x + i / 2, block[i]);
      }
    }
  }
}
