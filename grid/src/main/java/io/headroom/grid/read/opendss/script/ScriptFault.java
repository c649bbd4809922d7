package io.headroom.grid.read.opendss.script;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;

/**
 * What is wrong with a statement. The statement's own words are kept apart from the cause, as they
 * may be shown only where the file is known to be a script.
 */
public final class ScriptFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String template;
  private final String[] words;

  /** Each {@code {}} in the cause stands for one of the words. */
  public ScriptFault(String cause, String... words) {
    super(cause, null, false, false);
    this.template = cause;
    this.words = words.clone();
  }

  /** The same fault, as part of something larger such as a property. */
  public ScriptFault in(String whole) {
    return new ScriptFault(whole.replace("{}", "{ }") + ": " + template, words);
  }

  /** The error for the user. */
  public InputException at(ScriptLine place, boolean quoting) {
    return new InputException(place + ": " + cause(quoting));
  }

  /** The cause, with or without the statement's words. */
  public String cause(boolean quoting) {
    String[] parts = template.split("\\{}", words.length + 1);
    StringBuilder cause = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      cause.append(quoting ? Faults.quote(words[i - 1]) : "(not shown)").append(parts[i]);
    }
    return cause.toString();
  }
}
