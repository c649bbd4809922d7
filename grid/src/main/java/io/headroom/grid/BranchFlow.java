package io.headroom.grid;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One branch in a power flow. Powers count into the branch at each end.
 *
 * @param currentMva the larger terminal current, as MVA at 1 p.u.
 * @param loading the larger ratio of terminal current to rating, 1 at the limit; empty if unrated
 * @param phases the current of each phase at the from end; empty in a balanced network
 */
public record BranchFlow(
    String branch,
    String from,
    String to,
    double pFromMw,
    double qFromMvar,
    double pToMw,
    double qToMvar,
    double currentMva,
    OptionalDouble loading,
    List<Phase> phases) {

  /**
   * The current in one phase.
   *
   * @param node the number of its conductor at the from bus
   */
  public record Phase(int node, double currentA) {}

  /** A branch of a balanced network. */
  public BranchFlow(
      String branch,
      String from,
      String to,
      double pFromMw,
      double qFromMvar,
      double pToMw,
      double qToMvar,
      double currentMva,
      OptionalDouble loading) {
    this(branch, from, to, pFromMw, qFromMvar, pToMw, qToMvar, currentMva, loading, List.of());
  }

  /** The active power that the branch turns into heat. */
  public double lossMw() {
    return pFromMw + pToMw;
  }
}
