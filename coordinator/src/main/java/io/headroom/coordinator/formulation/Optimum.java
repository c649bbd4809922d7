package io.headroom.coordinator.formulation;

import io.headroom.grid.model.OperatingPoint;

/** A local optimum of the exact problem, whose multipliers give each limit's worth. */
public interface Optimum extends OperatingPoint.Worth {
  /** The variables. Nothing may write to them. */
  double[] variables();

  /** The Newton steps that it took. */
  int steps();
}
