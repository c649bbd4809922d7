package io.headroom.coordinator.cone;

import io.headroom.grid.tree.LinearLimit;
import io.headroom.grid.tree.Network;
import java.util.List;

/**
 * The numbers of a {@link ConeProgram} that the tree solver reads, with no study behind them, so
 * that it can also solve a part of a network, or one with other rows. Nothing may write to the
 * arrays.
 */
public final class TreeProgram {
  /** The coefficients of the equations of {@link Network}, laid out as they are there. */
  public record Equations(
      int[] parent,
      double[] r,
      double[] x,
      double[] g,
      double[] b,
      double[] demandP,
      double[] demandQ,
      double[] heldV) {
    static Equations of(Network net) {
      return new Equations(
          net.parent, net.r, net.x, net.g, net.b, net.demandP, net.demandQ, net.heldV);
    }
  }

  public final int size;
  public final int nodes;
  public final int[] parent;
  public final double[] r;
  public final double[] x;
  public final double[] g;
  public final double[] b;
  public final double[] demandP;
  public final double[] demandQ;
  public final double[] heldV;
  public final List<ConeProgram.Unit> units;
  public final List<LinearLimit> rows;
  public final double[] lowV;
  public final double[] highV;
  public final Scales scales;

  /** Units and rows are in the order of their nodes. */
  public TreeProgram(
      Equations equations,
      List<ConeProgram.Unit> units,
      List<LinearLimit> rows,
      double[] lowV,
      double[] highV,
      Scales scales) {
    parent = equations.parent;
    r = equations.r;
    x = equations.x;
    g = equations.g;
    b = equations.b;
    demandP = equations.demandP;
    demandQ = equations.demandQ;
    heldV = equations.heldV;
    size = parent.length;
    nodes = heldV.length;
    this.units = units;
    this.rows = rows;
    this.lowV = lowV;
    this.highV = highV;
    this.scales = scales;
  }

  /** The number of variables. */
  public int variables() {
    return unitAt(units.size());
  }

  /** The position of a unit's p; its q follows. */
  public int unitAt(int unit) {
    return ConeProgram.WIDTH * size + 2 * unit;
  }
}
