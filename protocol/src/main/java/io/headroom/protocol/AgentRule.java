package io.headroom.protocol;

import java.util.List;

/**
 * How all agents of one solve behave.
 *
 * @param kernel the name by which a node finds the agents' step
 * @param parameters numbers whose meaning is the kernel's
 */
public record AgentRule(String kernel, List<Double> parameters) {
  /** Copies the list, because nodes keep kernels by their rule. */
  public AgentRule {
    parameters = List.copyOf(parameters);
  }
}
