package io.headroom.coordinator;

import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;

/**
 * The numerical side of one solve, as the round protocol sees it. It is deterministic, knows no
 * messages and no clock, and is used by one thread at a time. Arrays follow {@link #widths}.
 *
 * @param <R> the result
 */
public interface Iteration<R> extends AutoCloseable {
  /** What comes after a round. */
  sealed interface Step<R> {}

  /**
   * Another round.
   *
   * @param points one point for each agent; never changed afterwards
   * @param needsAll true where the gate is near, so the round must wait for every agent
   */
  record Propose<R>(double[] points, boolean needsAll) implements Step<R> {}

  /**
   * The end of the solve.
   *
   * @param resumable true where it was cut short, so that its checkpoint is kept
   */
  record Done<R>(R result, boolean resumable) implements Step<R> {
    /** An end for good. */
    public Done(R result) {
      this(result, false);
    }
  }

  /** The number of agents: one for each bus that is not a source. It may be 0. */
  int agents();

  /** The agent upstream of this one in a spanning tree, or -1 at a source. Parents come first. */
  int parent(int agent);

  /** The identifier of the agent's bus. */
  String bus(int agent);

  /** The numbers in each agent's point and state. They stay the same through the rounds. */
  Widths widths();

  /** How the agents behave. */
  AgentRule rule();

  /** A new array of the states that the agents start from. */
  double[] initialStates();

  /**
   * Checks the residuals, and either ends the solve or solves the upper level again. The first call
   * takes the initial states.
   *
   * @param states each agent's latest state; only read, and only during the call
   * @param fresh true where every state answers the last proposal; only then can the gate open
   */
  Step<R> advance(double[] states, boolean fresh);

  /** Ends the solve early, out of time, with the best dispatch verified so far. */
  R abandon(String reason);

  /** True for a side calculation of a solve, which neither writes nor reads its checkpoint. */
  boolean auxiliary();

  /** A digest of the study and of every setting that changes the numbers. */
  String fingerprint();

  /** Everything that {@link #advance} has changed, taken between two calls. */
  double[] snapshot();

  /**
   * Goes back to a snapshot of an iteration with the same fingerprint.
   *
   * @param proposal the points that were proposed last before it was taken
   */
  void restore(double[] snapshot, double[] proposal);

  /** Frees native memory and stops background work. */
  @Override
  void close();
}
