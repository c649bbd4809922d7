package io.headroom.engine.map.circuit;

/** The long arrays of a climb, which one thread uses for one place after another. */
final class Workspace {
  final Columns columns;

  /** The reduced ascent's unknowns and their rates, at its few places. */
  final double[] x;

  final double[] direction;

  /** L⁻¹ times what the loads fed in beyond their tangents in the last sweep. */
  final double[] remainder;

  /** What that adds to x, wherever the columns are known. */
  final double[] curvature;

  /** x − x₀ in the last sweep. */
  final double[] change;

  Workspace(Start start) {
    columns = new Columns(start.factors);
    x = new double[start.x.length];
    direction = new double[x.length];
    remainder = new double[x.length];
    curvature = new double[x.length];
    change = new double[x.length];
  }
}
