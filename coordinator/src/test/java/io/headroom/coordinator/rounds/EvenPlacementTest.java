package io.headroom.coordinator.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvenPlacementTest {
  @Test
  void aChainAndAStarSplitExactly() {
    int[] chain = IntStream.range(-1, 119).toArray();
    int[] star = IntStream.range(0, 120).map(k -> k == 0 ? -1 : 0).toArray();
    assertThat(sizes(place(chain, 8), 8)).containsOnly(15);
    assertThat(sizes(place(star, 8), 8)).containsOnly(15);
  }

  @Test
  void spareNodesStayEmpty() {
    assertThat(sizes(place(new int[] {-1, 0}, 5), 5)).containsExactlyInAnyOrder(1, 1, 0, 0, 0);
  }

  @Test
  void partsOfRandomTreesAreConnectedAndNearlyEven() {
    Random random = new Random(4);
    for (int trial = 0; trial < 300; trial++) {
      int[] parent = tree(200 + random.nextInt(500), random);
      int nodes = 2 + random.nextInt(7);
      int[] nodeOf = place(parent, nodes);
      for (int node = 0; node < nodes; node++) {
        int own = node;
        // Branches are connected where all that enter the part hang on one bus.
        assertThat(
                IntStream.range(0, parent.length)
                    .filter(k -> nodeOf[k] == own && (parent[k] < 0 || nodeOf[parent[k]] != own))
                    .map(k -> parent[k])
                    .distinct())
            .hasSize(1);
      }
      int even = parent.length / nodes;
      assertThat(Arrays.stream(sizes(nodeOf, nodes))).allMatch(n -> n > even / 2 && n < 2 * even);
    }
  }

  private static int[] tree(int size, Random random) {
    int[] parent = new int[size];
    List<Integer> path = new ArrayList<>(List.of(-1));
    for (int k = 0; k < size; k++) {
      while (path.size() > 1 && random.nextInt(5) < 2) {
        path.remove(path.size() - 1);
      }
      parent[k] = path.get(path.size() - 1);
      path.add(k);
    }
    return parent;
  }

  private static int[] place(int[] parent, int nodes) {
    return new EvenPlacement(IntStream.range(0, nodes).mapToObj(Integer::toString).toList())
        .place(new Script(1, parent));
  }

  private static int[] sizes(int[] nodeOf, int nodes) {
    int[] sizes = new int[nodes];
    Arrays.stream(nodeOf).forEach(node -> sizes[node]++);
    return sizes;
  }
}
