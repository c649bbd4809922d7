package io.headroom.coordinator.formulation;

import io.headroom.grid.model.Digest;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;
import java.util.List;

/**
 * A formulation split between coordinator and agents for one run of the rounds, with the solver of
 * its upper level. No method writes to an array that it is given.
 */
public interface Consensus extends AutoCloseable {
  /** The size of each agent's point and state. */
  Widths widths();

  /** The agent upstream of this one, or -1 at a source. Parents come before their children. */
  int parent(int agent);

  /** The identifier of the agent's bus. */
  String bus(int agent);

  /** How the agents behave. */
  AgentRule rule();

  /** The variables that the rounds start from. */
  double[] firstVariables();

  /** A new array of the states that the agents start from. */
  double[] firstStates();

  /** The relative accuracy of the first solve. */
  double firstAccuracy();

  /** The share of the squared residuals that the later ones' accuracy follows. */
  default double accuracyShare() {
    return 0.03;
  }

  /** The agents' view of x, in a new array. */
  double[] points(double[] x);

  /** Goes on in the units of a checkpoint, in which these are the points of x. */
  default void adoptUnits(double[] x, double[] points) {}

  /** The residuals of the round in which the agents answered {@code points}. */
  Residuals residuals(
      double[] pointsBefore, double[] points, double[] statesBefore, double[] states);

  /** Solves the upper level for these states. The last solution was x, with these points. */
  Attempt solve(double[] states, double[] x, double[] points, double accuracy);

  /**
   * Newton steps from the last solution to optima of the exact problem, the preferred one first;
   * none where they fail. A later {@link #solve} goes on as if this had not happened.
   */
  List<Optimum> finish(double[] states, double[] x, double[] points, double accuracy);

  /** Adds everything of the study that decides the numbers. */
  void digest(Digest out);

  /** What the next solve would start from, so that a resumed run repeats this one's numbers. */
  double[] snapshot();

  /** Goes back to a snapshot from a consensus with the same digest. */
  void restore(double[] snapshot);

  @Override
  void close();
}
