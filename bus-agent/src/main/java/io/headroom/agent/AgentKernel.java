package io.headroom.agent;

/**
 * The step of one kind of agent. All that an agent knows is in its state, so one that is given
 * another's state goes on bit for bit as that one would. Agents call one kernel concurrently.
 */
@FunctionalInterface
public interface AgentKernel {
  /**
   * Answers the coordinator's point, which begins at {@code points[at]} and is only read.
   *
   * @param state the agent's own, as long as its width; it is moved in place, and must stay finite
   */
  void step(double[] points, int at, double[] state);
}
