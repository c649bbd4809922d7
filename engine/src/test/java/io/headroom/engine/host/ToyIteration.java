package io.headroom.engine.host;

import io.headroom.agent.AgentKernel;
import io.headroom.coordinator.Iteration;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chain of agents of many widths, some of none, whose points depend on all their states. Its
 * result is the last states.
 */
final class ToyIteration implements Iteration<double[]> {
  /** Two numbers of a state answer one of the point. */
  static final AgentKernel KERNEL =
      (points, at, state) -> Arrays.setAll(state, j -> Math.cos(state[j] + points[at + j / 2]));

  private final int agents;
  private final int rounds;
  private final Widths widths;
  private int round;

  ToyIteration(int agents, int rounds) {
    this.agents = agents;
    this.rounds = rounds;
    int[] points = IntStream.range(0, agents).map(agent -> (agent + rounds % 7) % 7).toArray();
    this.widths = Widths.of(points, Arrays.stream(points).map(width -> 2 * width).toArray());
  }

  static double[] inAPlainLoop(int count, int rounds) {
    ToyIteration toy = new ToyIteration(count, rounds);
    double[] states = toy.initialStates();
    while (toy.advance(states, true) instanceof Iteration.Propose<double[]> next) {
      KERNEL.step(next.points(), 0, states);
    }
    return states;
  }

  @Override
  public Step<double[]> advance(double[] states, boolean fresh) {
    if (round++ >= rounds) {
      return new Done<>(states.clone());
    }
    double[] points = new double[widths.points()];
    Arrays.setAll(points, i -> 1 + 0.9 * Math.sin(i + states[(7 * i) % states.length]));
    return new Propose<>(points, false);
  }

  @Override
  public double[] initialStates() {
    return new double[widths.states()];
  }

  @Override
  public Widths widths() {
    return widths;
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
    return new AgentRule("toy", List.of());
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
  public void restore(double[] snapshot, double[] proposal) {
    round = (int) snapshot[0];
  }

  @Override
  public void close() {}
}
