package io.headroom.engine.host;

import io.headroom.agent.BusAgent;
import io.headroom.agent.SpectralRefinement;
import io.headroom.coordinator.Iteration;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Layout;
import java.util.Arrays;

/** A chain of agents whose points depend on all their states. Its result is the last states. */
final class ToyIteration implements Iteration<double[]> {
  private final int agents;
  private final int rounds;
  private int round;

  ToyIteration(int agents, int rounds) {
    this.agents = agents;
    this.rounds = rounds;
  }

  static double[] inAPlainLoop(int count, int rounds) {
    ToyIteration toy = new ToyIteration(count, rounds);
    double[] states = toy.initialStates();
    while (toy.advance(states, true) instanceof Iteration.Propose<double[]> next) {
      for (int k = 0; k < count; k++) {
        BusAgent agent =
            new BusAgent(toy.rule(), new SpectralRefinement(), states, k * Layout.STATE);
        agent.step(next.points(), k * Layout.POINT);
        agent.store(states, k * Layout.STATE);
      }
    }
    return states;
  }

  @Override
  public Step<double[]> advance(double[] states, boolean fresh) {
    if (round++ >= rounds) {
      return new Done<>(states.clone());
    }
    double[] points = new double[agents * Layout.POINT];
    Arrays.setAll(points, i -> 1 + 0.9 * Math.sin(i + states[(7 * i) % states.length]));
    return new Propose<>(points, false);
  }

  @Override
  public double[] initialStates() {
    double[] states = new double[agents * Layout.STATE];
    Arrays.fill(states, 1);
    return states;
  }

  @Override
  public int agents() {
    return agents;
  }

  @Override
  public int parent(int agent) {
    return agent - 1;
  }

  @Override
  public String bus(int agent) {
    return Integer.toString(agent);
  }

  @Override
  public AgentRule rule() {
    return new AgentRule(false, true, 1);
  }

  @Override
  public double[] abandon(String reason) {
    return new double[0];
  }

  @Override
  public boolean auxiliary() {
    return false;
  }

  @Override
  public String fingerprint() {
    return "toy";
  }

  @Override
  public double[] snapshot() {
    return new double[] {round};
  }

  @Override
  public void restore(double[] snapshot) {
    round = (int) snapshot[0];
  }

  @Override
  public void close() {}
}
