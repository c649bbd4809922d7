package io.headroom.coordinator.solve;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.balanced.BalancedFormulation;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.tree.Network;

/** The one place that knows which formulations there are. */
final class Formulations {
  private Formulations() {}

  static Formulation of(NetworkModel model, SolverSettings settings, Deadline deadline) {
    return new BalancedFormulation((Network) model, settings, deadline);
  }
}
