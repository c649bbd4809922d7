package io.headroom.engine.schedule;

import io.headroom.result.Status;

/** A step's set points, one for each site, and how they were found to stand. */
record Answer(Status status, String message, double[] pMw, double[] qMvar) {
  /** No site feeds in. */
  static Answer idle(Status status, String message, int sites) {
    return new Answer(status, message, new double[sites], new double[sites]);
  }
}
