package io.headroom.coordinator.tree;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.LeastViolation;

/**
 * Looks for the dispatch that breaks the network's limits least, in the sense of least squares. The
 * limits are made soft, then stiffer and stiffer, until the point is inside them or clearly cannot
 * be.
 */
public final class ViolationSearch {
  private static final double[] SOFTNESS = {1e-2, 1e-5, 1e-8};
  private static final double ACCURACY = 1e-7;
  private static final int MOST_STEPS = 100;

  /** Less than this in v or in squared loading is within the gate's tolerance. */
  private static final double NEGLIGIBLE = 5e-7;

  /** A cost of violation this many times the gap is no effect of the barrier. */
  private static final double CLEAR = 100;

  private ViolationSearch() {}

  /**
   * Searches from x.
   *
   * @param exact true for the real physics, false for the cone relaxation
   */
  public static LeastViolation from(
      ConeProgram program, double[] x, boolean exact, Deadline deadline) {
    Inequalities layout = new Inequalities(program.tree, !exact);
    InteriorPoint method = new InteriorPoint(program.tree, layout);
    Slacks slacks = method.iterate.slacks;
    Objective none = new Objective(new double[x.length], new double[x.length]);
    slacks.setExact(exact);
    method.start(x);
    double[] each = new double[layout.count];
    for (double softness : SOFTNESS) {
      for (int i = layout.lowAt; i < layout.count; i++) {
        double unit = unit(program, layout, i);
        each[i] = softness * unit * unit / program.scales.total;
      }
      slacks.soften(each);
      if (!method.converge(none, ACCURACY, MOST_STEPS, deadline)) {
        return new LeastViolation(method.iterate.x, false);
      }
      double worst = 0;
      double cost = 0;
      for (int i = layout.lowAt; i < layout.count; i++) {
        double violation = Math.max(0, each[i] * slacks.z[i] - slacks.s[i]);
        worst = violation > 0 ? Math.max(worst, violation / unit(program, layout, i)) : worst;
        cost += violation * slacks.z[i];
      }
      if (worst <= NEGLIGIBLE) {
        break;
      }
      if (cost > CLEAR * ACCURACY * program.scales.total) {
        return new LeastViolation(method.iterate.x, true);
      }
      slacks.recentre(1e-3);
    }
    return new LeastViolation(method.iterate.x, false);
  }

  /**
   * What an inequality's violation is measured in; 0 for a held voltage or a site's range, which
   * stay hard.
   */
  private static double unit(ConeProgram program, Inequalities layout, int i) {
    if (i < layout.rangeAt) {
      return i < layout.rowAt && program.network.heldV[i % layout.size] != 0 ? 0 : 1;
    }
    ConeProgram.Unit unit = program.units.get(layout.rangeUnit[i - layout.rangeAt]);
    return unit.site() < 0 ? program.scales.flow[unit.node()] : 0;
  }
}
