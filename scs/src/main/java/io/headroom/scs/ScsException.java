package io.headroom.scs;

/** SCS cannot be had, or cannot take a problem. The message is meant for the user. */
public final class ScsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ScsException(String message) {
    super(message);
  }

  ScsException(String message, Throwable cause) {
    super(message, cause);
  }
}
