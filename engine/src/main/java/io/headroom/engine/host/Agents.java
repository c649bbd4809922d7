package io.headroom.engine.host;

import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.result.Deployment;
import java.util.Optional;

/** The bus actors of one feeder, from their first iteration until they are closed. */
public interface Agents extends AutoCloseable {
  /** Takes an iteration through its rounds. */
  <R> R run(Iteration<R> iteration, Policy policy);

  /** Where the agents ran and what was sent; empty where none ran. */
  Optional<Deployment> deployment();

  @Override
  void close();
}
