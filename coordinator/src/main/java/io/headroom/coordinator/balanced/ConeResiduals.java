package io.headroom.coordinator.balanced;

import static io.headroom.protocol.cone.Layout.COPY;
import static io.headroom.protocol.cone.Layout.PENALTY;
import static io.headroom.protocol.cone.Layout.POINT;
import static io.headroom.protocol.cone.Layout.RESIDUAL;
import static io.headroom.protocol.cone.Layout.STATE;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Scales;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.protocol.cone.Metric;

/** The residuals of a round of the cones' agents. */
final class ConeResiduals {
  private ConeResiduals() {}

  /**
   * Residuals free of units. The primal one is the root mean square of the invented current, as a
   * share of each link's typical l and weighted by its typical loss. The dual one is the root of Σ
   * ρ·|move of the copy|², whose square is about the share of the objective that the round gained.
   */
  static Residuals scaled(Scales scales, double[] before, double[] after) {
    double[] move = new double[ConeProgram.WIDTH];
    double invented = 0;
    double weights = 0;
    double moved = 0;
    for (int k = 0, at = 0; at < after.length; k++, at += STATE) {
      invented += scales.loss(k) * after[at + RESIDUAL] * after[at + RESIDUAL];
      weights += scales.loss(k);
      for (int j = 0; j < move.length; j++) {
        move[j] = after[at + COPY + j] - before[at + COPY + j];
      }
      Metric.of(before, at).enter(move, 0);
      moved +=
          before[at + PENALTY]
              * (move[0] * move[0] + move[1] * move[1] + move[2] * move[2] + move[3] * move[3]);
    }
    return new Residuals(Math.sqrt(invented / weights), Math.sqrt(moved));
  }

  /** Equations (24) and (25) as printed: squared norms in per-unit, the dual one without ρ. */
  static Residuals plain(double[] pointsBefore, double[] points, double[] states) {
    double primal = 0;
    double dual = 0;
    for (int i = 0; i < points.length; i++) {
      double gap = points[i] - states[STATE * (i / POINT) + COPY + i % POINT];
      double move = points[i] - pointsBefore[i];
      primal += gap * gap;
      dual += move * move;
    }
    return new Residuals(primal, dual);
  }
}
