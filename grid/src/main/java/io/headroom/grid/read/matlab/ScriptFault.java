package io.headroom.grid.read.matlab;

/** Why a statement cannot be evaluated. {@link Script} adds the file and the line. */
final class ScriptFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String reason;

  /** Whether a limit was passed, so that the reading ends here. */
  final boolean fatal;

  /** Whether it only follows from an earlier fault, and so is not worth reporting. */
  final boolean echo;

  private ScriptFault(String reason, boolean fatal, boolean echo) {
    super(reason, null, false, false);
    this.reason = reason;
    this.fatal = fatal;
    this.echo = echo;
  }

  ScriptFault(String reason) {
    this(reason, false, false);
  }

  static ScriptFault fatal(String reason) {
    return new ScriptFault(reason, true, false);
  }

  static ScriptFault echo() {
    return new ScriptFault("", false, true);
  }
}
