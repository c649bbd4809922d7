package io.headroom.result;

import java.util.List;
import java.util.Optional;

/**
 * One solve over a simulated network.
 *
 * @param seed what its chances were drawn from
 * @param result the answer, or empty where the coordinator gave up; the last event then says why
 * @param deployment where the agents ran and what was sent, with its time on the simulated clock
 * @param simulatedSeconds how long the solve took on that clock
 * @param crashes how often a node crashed
 * @param events the crashes, and what the coordinator did about them
 */
public record SimulationResult(
    int seed,
    Optional<SolveResult> result,
    Optional<Deployment> deployment,
    double simulatedSeconds,
    int crashes,
    List<Event> events) {

  /**
   * Something that happened.
   *
   * @param seconds when, on the simulated clock
   * @param text what
   */
  public record Event(double seconds, String text) {}
}
