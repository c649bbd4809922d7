package io.headroom.coordinator.ports;

import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.flow.Unknowns;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The unknowns that must be eliminated together: most often those of one bus. A current that closes
 * a loop of near-zero impedances has a usable pivot only after all of that loop, and so has a
 * generator's reactive power after all buses tied to its own. Such buses make one block.
 */
final class BusBlocks {
  private BusBlocks() {}

  /** Whether a near-zero impedance joins a bus to its parent in the spanning tree. */
  static boolean isTied(Equations equations, int bus) {
    int link = equations.layout.link(bus);
    return link >= 0 && equations.stamp(link).size > equations.stamp(link).conductors;
  }

  /**
   * Visits the unknowns at the ends of series capacitors and of other negative impedances. Those
   * may cancel their neighbours, so that a bus inside a chain has no pivot until the leaves have
   * gone.
   */
  static void forEachResonant(Equations equations, IntConsumer visitor) {
    for (int block : equations.layout.blocks) {
      UnitMatrix stamp = equations.stamp(block);
      boolean negative = Math.min(stamp.re(0, 0), -stamp.im(0, 0)) < -stamp.abs(0, 0) / 100;
      if (negative
          && stamp.size == stamp.conductors
          && equations.layout.circuit.blocks().get(block).joinsBuses()) {
        Arrays.stream(stamp.unknown).filter(unknown -> unknown >= 0).forEach(visitor);
      }
    }
  }

  /** For each unknown, a bus that stands for its block. */
  static int[] of(Equations equations) {
    Unknowns layout = equations.layout;
    int[] group = new int[layout.tree.parent.length];
    Arrays.setAll(group, bus -> bus);
    boolean[] inseparable = new boolean[group.length];
    for (int bus : layout.tree.order) {
      group[bus] = isTied(equations, bus) ? group[layout.tree.parent[bus]] : bus;
    }
    boolean[] isVoltage = new boolean[layout.size()];
    for (int bus : layout.tree.order) {
      for (int node : layout.nodes(bus)) {
        isVoltage[layout.unknown(bus, node)] = true;
      }
    }
    for (int unknown = 0; unknown < isVoltage.length; unknown++) {
      if (!isVoltage[unknown] && layout.pattern.pivotRow[unknown] == unknown) {
        inseparable[group[layout.bus(unknown)]] = true;
      }
    }
    int[] block = new int[layout.size()];
    for (int unknown = 0; unknown < block.length; unknown++) {
      int bus = layout.bus(unknown);
      block[unknown] = inseparable[group[bus]] ? group[bus] : bus;
    }
    return block;
  }
}
