package io.headroom.engine.map.tree;

import io.headroom.grid.tree.Network;
import java.util.Arrays;

/** For every node, the responses of what hangs on it and of what hangs beside it. */
final class Surroundings {
  /** All of a node's children. */
  final Response[] beneath;

  /** The other children of a node's parent. */
  final Response[] beside;

  private final int[] descendants;

  Surroundings(Baseline base) {
    Network net = base.net;
    beneath = none(net.nodes);
    beside = none(net.size);
    descendants = new int[net.nodes];
    Response[] own = none(net.size);
    // Later siblings and then earlier ones are added up. Taking a node out of its parent's total
    // would cancel digits, and could not undo its bounds.
    for (int node = net.size - 1; node >= 0; node--) {
      int parent = net.parent[node];
      own[node] = new SubtreeSeries(base, node, beneath[node]).response();
      beside[node] = beneath[parent];
      beneath[parent] = beneath[parent].plus(own[node]);
      descendants[parent] += size(node);
    }
    Response[] earlier = none(net.nodes);
    for (int node = 0; node < net.size; node++) {
      int parent = net.parent[node];
      beside[node] = beside[node].plus(earlier[parent]);
      earlier[parent] = earlier[parent].plus(own[node]);
    }
  }

  /** The nodes of a subtree, which follow each other from its top. */
  int size(int top) {
    return descendants[top] + 1;
  }

  private static Response[] none(int length) {
    Response[] responses = new Response[length];
    Arrays.fill(responses, Response.NONE);
    return responses;
  }
}
