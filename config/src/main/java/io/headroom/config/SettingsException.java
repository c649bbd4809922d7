package io.headroom.config;

/** A setting that cannot be used. The message names its file and line, and the cause. */
public final class SettingsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault with a message meant for the user. */
  public SettingsException(String message) {
    super(message);
  }
}
