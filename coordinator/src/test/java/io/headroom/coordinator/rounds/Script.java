package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Layout;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An iteration that notes what each round was given. Its last round needs all agents. */
final class Script implements Iteration<String> {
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
  static Reply reply(Batch batch, double value) {
    double[] states = new double[batch.agents() * Layout.STATE];
    Arrays.fill(states, value);
    return new Reply(batch.part(), batch.round(), states);
  }

  @Override
  public Step<String> advance(double[] states, boolean fresh) {
    if (round > 0) {
      List<Integer> firsts = new ArrayList<>();
      for (int k = 0; k < parent.length; k++) {
        firsts.add((int) states[k * Layout.STATE]);
      }
      seen.add(firsts + (fresh ? "" : " stale"));
    }
    return round++ == rounds
        ? new Done<>("done")
        : new Propose<>(new double[parent.length * Layout.POINT], round == rounds);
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
  public void restore(double[] snapshot) {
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
    return new double[parent.length * Layout.STATE];
  }

  @Override
  public AgentRule rule() {
    return new AgentRule(false, false, 1);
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
