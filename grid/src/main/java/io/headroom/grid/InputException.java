package io.headroom.grid;

/** Input that cannot be used. The message names the file, the place and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault with a message meant for the user, one line for each fault found. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that another exception revealed. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
