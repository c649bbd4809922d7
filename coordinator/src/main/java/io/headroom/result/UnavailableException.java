package io.headroom.result;

/** A solver library or the cluster could not be had. The message says what to do. */
public final class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure with a message meant for the user. */
  public UnavailableException(String message) {
    super(message);
  }

  /** A failure that another exception revealed. */
  public UnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
