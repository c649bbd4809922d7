package io.headroom.engine.host;

import io.headroom.config.SolverSettings;
import io.headroom.grid.Study;
import java.util.Optional;

/** A place where agents can run: this JVM, or the nodes of a cluster. */
public interface Host extends AutoCloseable {
  /**
   * Fresh agents.
   *
   * @param study what they will solve, where that is known, so that its faults show before any wait
   */
  Agents open(SolverSettings settings, Optional<Study> study, Agents.Purpose purpose);

  @Override
  void close();
}
