package io.headroom.cli.options;

import io.headroom.result.Status;

/** The exit codes, which outside programs rely on. */
public final class Exit {
  public static final int OK = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  public static final int INFEASIBLE = 3;
  public static final int UNVERIFIED = 4;
  public static final int UNAVAILABLE = 5;
  public static final int INTERRUPTED = 130;

  private Exit() {}

  public static int of(Status status) {
    return switch (status) {
      case SOLVED -> OK;
      case INFEASIBLE -> INFEASIBLE;
      case NOT_CONVERGED, LIMITS_VIOLATED -> UNVERIFIED;
    };
  }
}
