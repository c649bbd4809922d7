package io.headroom.engine;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.host.Agents;

/**
 * Solves of one feeder that keep the same bus actors. Each run of the rounds has the whole time
 * limit, and none takes a checkpoint. One thread may use it.
 */
record Series(Agents agents, SolverSettings settings) implements AutoCloseable {
  /** A new solver, with no warm start, on the same agents. */
  HostingSolver solver() {
    return new HostingSolver(settings, agents);
  }

  @Override
  public void close() {
    agents.close();
  }
}
