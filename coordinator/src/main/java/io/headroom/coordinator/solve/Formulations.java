package io.headroom.coordinator.solve;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.balanced.BalancedFormulation;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.ports.PortFormulation;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.tree.Network;

/** The one place that knows which formulations there are. */
final class Formulations {
  private Formulations() {}

  static Formulation of(NetworkModel model, SolverSettings settings, Deadline deadline) {
    return model instanceof CircuitModel circuit
        ? new PortFormulation(circuit, settings, deadline)
        : new BalancedFormulation((Network) model, settings, deadline);
  }
}
