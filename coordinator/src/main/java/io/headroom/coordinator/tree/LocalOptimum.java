package io.headroom.coordinator.tree;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.grid.Limit;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.SupplyLimit;
import java.util.Arrays;
import java.util.OptionalDouble;

/** An optimum of the study with the exact branch-flow equality, and its multipliers. */
public final class LocalOptimum implements Optimum {
  private static final double VOLTAGE_STEP_PU = 0.01;

  private final ConeProgram program;
  private final Inequalities layout;
  private final double[] x;
  private final double[] price;
  private final double[] s;
  private final double[] z;
  private final int steps;

  LocalOptimum(ConeProgram program, PrimalDual iterate, int steps) {
    this.steps = steps;
    this.program = program;
    layout = iterate.layout;
    x = iterate.x.clone();
    price = iterate.price.clone();
    s = iterate.slacks.s.clone();
    z = iterate.slacks.z.clone();
  }

  @Override
  public double[] variables() {
    return x;
  }

  @Override
  public int steps() {
    return steps;
  }

  /** What a unit of l costs at a node: negative where inventing current would pay. */
  public double currentPrice(int node) {
    return z[node];
  }

  /** What easing a limit by 0.01 p.u., 1 MVA or 1 MW adds to the objective, to first order. */
  @Override
  public OptionalDouble mw(Limit.Kind kind, int index) {
    Network net = program.network;
    double worth =
        switch (kind) {
          case VOLTAGE_MAX -> z[layout.highAt + index] * voltageStep(index, net.vmaxPu[index]);
          case VOLTAGE_MIN -> z[layout.lowAt + index] * voltageStep(index, net.vminPu[index]);
          // A rating's row holds the squared loading, which moves twice as fast as the rating.
          case THERMAL ->
              2
                  * z[layout.rowAt + program.rowOfBranchLimit[index]]
                  / net.branchLimits.get(index).limit();
          case POWER ->
              z[layout.rowAt + program.rowOfBranchLimit[index]]
                  / net.branchLimits.get(index).limit();
          case SOURCE_POWER, REACTIVE_POWER -> supplyPrice(index) / net.baseMva;
        };
    return OptionalDouble.of(worth * net.baseMva);
  }

  /** Gives its multipliers and slacks to an iterate whose inequalities are of the same shape. */
  boolean copyInto(PrimalDual other) {
    if (other.x.length != x.length
        || other.layout.count != layout.count
        || !Arrays.equals(other.layout.rangeUnit, layout.rangeUnit)) {
      return false;
    }
    System.arraycopy(price, 0, other.price, 0, price.length);
    System.arraycopy(s, 0, other.slacks.s, 0, s.length);
    System.arraycopy(z, 0, other.slacks.z, 0, z.length);
    for (int k = 0; k < layout.size; k++) {
      other.slacks.s[k] = 0;
      other.slacks.z[k] = Math.max(0, z[k]);
    }
    return true;
  }

  /** How far v moves for a step in the band; not at all where a regulator holds it. */
  private double voltageStep(int node, double vmPu) {
    Network net = program.network;
    return net.heldV[node] != 0 ? 0 : 2 * VOLTAGE_STEP_PU * net.referred(node, vmPu) / vmPu;
  }

  /** What a unit of room at one end of a source's or a generator's range is worth. */
  private double supplyPrice(int index) {
    int row = program.rowOfSupplyLimit[index];
    if (row >= 0) {
      return z[layout.rowAt + row]
          * Math.abs(program.rows.get(row).onP() + program.rows.get(row).onQ());
    }
    SupplyLimit end = program.network.supplyLimits.get(index);
    double sum = 0;
    for (int i = 0; layout.rangeAt + i < layout.count; i++) {
      ConeProgram.Unit unit = program.units.get(layout.rangeUnit[i]);
      boolean same =
          unit.site() < 0 && unit.node() == end.node() && layout.rangeOn[2 * i + 1] == end.sign();
      sum += same ? z[layout.rangeAt + i] : 0;
    }
    return sum;
  }
}
