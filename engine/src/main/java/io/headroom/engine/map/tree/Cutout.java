package io.headroom.engine.map.tree;

import io.headroom.grid.tree.Network;
import java.util.ArrayList;
import java.util.List;

/**
 * The part of a feeder that is solved explicitly for one bus, with responses for the rest. Place 0
 * is the source, and a parent precedes its children.
 */
final class Cutout {
  /**
   * A guard at a place.
   *
   * @param carries true where it limits a branch that the new power flows through
   */
  record Watch(Guard guard, int place, boolean carries) {}

  final Baseline base;
  final int[] node;
  final int[] parent;
  final Response[] rest;

  /** The place of the bus that is mapped. */
  final int target;

  final List<Watch> watches = new ArrayList<>();

  /** The impedance magnitudes between the source and the target, added up. */
  final double distance;

  private Cutout(Baseline base, int[] node, int[] parent, Response[] rest, int target) {
    this.base = base;
    this.node = node;
    this.parent = parent;
    this.rest = rest;
    this.target = target;
    boolean[] carries = new boolean[node.length];
    double sum = 0;
    for (int place = target; place > 0; place = parent[place]) {
      carries[place] = true;
      sum += Math.abs(base.net.r[node[place]]) + Math.abs(base.net.x[node[place]]);
    }
    distance = sum;
    for (int place = 0; place < node.length; place++) {
      int k = node[place];
      if (base.net.heldV[k] == 0) {
        watches.add(new Watch(base.above[k].tighter(rest[place].above()), place, false));
        watches.add(new Watch(base.below[k].tighter(rest[place].below()), place, false));
      }
      for (Guard guard : base.onFlow[k]) {
        watches.add(new Watch(guard, place, carries[place]));
      }
    }
  }

  /** Only the way from the source to a node. */
  static Cutout path(Baseline base, Surroundings around, int target) {
    return of(base, around, target, target, false);
  }

  /** The way from the source to a node above the target, or the target, and all beneath that. */
  static Cutout opened(Baseline base, Surroundings around, int target, int top) {
    return of(base, around, target, top, true);
  }

  private static Cutout of(Baseline base, Surroundings around, int target, int top, boolean open) {
    Network net = base.net;
    int depth = 0;
    for (int k = top; k < net.size; k = net.parent[k]) {
      depth++;
    }
    int[] node = new int[depth + (open ? around.size(top) : 1)];
    int[] parent = new int[node.length];
    Response[] rest = new Response[node.length];
    for (int place = depth; place < node.length; place++) {
      node[place] = top + place - depth;
      parent[place] = depth + net.parent[node[place]] - top;
      rest[place] = open ? Response.NONE : around.beneath[top];
    }
    for (int place = depth; place > 0; place--) {
      parent[place] = place - 1;
      node[place - 1] = net.parent[node[place]];
      rest[place - 1] = around.beside[node[place]];
    }
    return new Cutout(base, node, parent, rest, depth + target - top);
  }
}
