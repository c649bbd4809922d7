package io.headroom.coordinator;

/** Takes an iteration through its rounds with real agents, wherever they run. */
public interface Runner {
  /**
   * Blocks until the iteration is done. The caller closes the iteration. An exception that the
   * iteration throws reaches the caller as it is.
   */
  <R> R run(Iteration<R> iteration);
}
