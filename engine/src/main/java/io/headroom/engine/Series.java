package io.headroom.engine;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.HostingSolver;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.engine.host.Agents;

/**
 * Solves of one feeder that keep the same bus actors. Each run of the rounds has the whole time
 * limit, and none takes a checkpoint. One thread may use it.
 */
final class Series implements AutoCloseable {
  private final Agents agents;
  private final HostingSolver solver;

  Series(Agents agents, Policy policy, SolverSettings settings) {
    Policy rules = policy.withoutCheckpoint();
    this.agents = agents;
    this.solver =
        new HostingSolver(
            settings,
            new Runner() {
              @Override
              public <R> R run(Iteration<R> iteration) {
                return agents.run(iteration, rules);
              }
            });
  }

  HostingSolver solver() {
    return solver;
  }

  @Override
  public void close() {
    agents.close();
  }
}
