package io.headroom.cli;

import io.headroom.result.Status;

/** The exit codes, which outside programs rely on. */
final class Exit {
  static final int OK = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int UNVERIFIED = 4;
  static final int UNAVAILABLE = 5;
  static final int INTERRUPTED = 130;

  private Exit() {}

  static int of(Status status) {
    return switch (status) {
      case SOLVED -> OK;
      case INFEASIBLE -> INFEASIBLE;
      case NOT_CONVERGED, LIMITS_VIOLATED -> UNVERIFIED;
    };
  }
}
