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
final class Series implements Runner, AutoCloseable {
  private final Agents agents;
  private final Policy policy;
  private final SolverSettings settings;

  Series(Agents agents, Policy policy, SolverSettings settings) {
    this.agents = agents;
    this.policy = policy.withoutCheckpoint();
    this.settings = settings;
  }

  /** A new solver, with no warm start, on the same agents. */
  HostingSolver solver() {
    return new HostingSolver(settings, this);
  }

  @Override
  public <R> R run(Iteration<R> iteration) {
    return agents.run(iteration, policy);
  }

  @Override
  public void close() {
    agents.close();
  }
}
