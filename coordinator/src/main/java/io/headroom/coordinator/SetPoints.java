package io.headroom.coordinator;

import io.headroom.result.Status;

/**
 * The bare answer to one study of a series, without the cost of a report.
 *
 * @param message why it is not solved; empty where it is
 * @param pMw each site's active power; all 0 where there is no dispatch to show
 * @param qMvar each site's reactive power
 */
public record SetPoints(Status status, String message, double[] pMw, double[] qMvar) {
  /** No site feeds in. */
  public static SetPoints idle(Status status, String message, int sites) {
    return new SetPoints(status, message, new double[sites], new double[sites]);
  }
}
