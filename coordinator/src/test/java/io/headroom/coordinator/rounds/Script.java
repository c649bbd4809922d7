package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Widths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An iteration that notes what each round was given. Its last round needs all agents. */
final class Script implements Iteration<String> {
  private static final int POINT = 2;
  private static final int STATE = 3;

  /** For each round: the first number of each agent's state, and whether all were fresh. */
  final List<String> seen = new CopyOnWriteArrayList<>();

  private final int[] parent;
  private final int rounds;
  private int round;

  Script(int rounds, int... parent) {
    this.rounds = rounds;
    this.parent = parent;
  }

  /** A reply in which every number is this one. */
  static Reply reply(Proposal proposal, double value) {
    double[] states = new double[proposal.points().length / POINT * STATE];
    Arrays.fill(states, value);
    return new Reply(proposal.part(), proposal.round(), states);
  }

  @Override
  public Step<String> advance(double[] states, boolean fresh) {
    if (round > 0) {
      List<Integer> firsts = new ArrayList<>();
      for (int k = 0; k < parent.length; k++) {
        firsts.add((int) states[k * STATE]);
      }
      seen.add(firsts + (fresh ? "" : " stale"));
    }
    return round++ == rounds
        ? new Done<>("done")
        : new Propose<>(new double[parent.length * POINT], round == rounds);
  }

  @Override
  public String abandon(String reason) {
    return reason;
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
  public String fingerprint() {
    return "script of " + rounds;
  }

  @Override
  public int parent(int agent) {
    return parent[agent];
  }

  @Override
  public int agents() {
    return parent.length;
  }

  @Override
  public double[] initialStates() {
    return new double[parent.length * STATE];
  }

  @Override
  public AgentRule rule() {
    return new AgentRule("script", List.of());
  }

  @Override
  public Widths widths() {
    return Widths.uniform(parent.length, POINT, STATE);
  }

  @Override
  public String bus(int agent) {
    return "b" + agent;
  }

  @Override
  public boolean auxiliary() {
    return false;
  }

  @Override
  public void close() {}
}
