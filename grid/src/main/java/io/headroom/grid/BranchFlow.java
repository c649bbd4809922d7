package io.headroom.grid;

import java.util.OptionalDouble;

/**
 * One branch in a power flow. Powers count into the branch at each end.
 *
 * @param currentMva the larger terminal current, as MVA at 1 p.u.
 * @param loading the larger ratio of terminal current to rating, 1 at the limit; empty if unrated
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
    OptionalDouble loading) {

  /** The active power that the branch turns into heat. */
  public double lossMw() {
    return pFromMw + pToMw;
  }
}
