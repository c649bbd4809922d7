package io.headroom.cli;

import io.headroom.cli.options.Exit;
import io.headroom.cli.output.Terminal;
import io.headroom.config.SettingsException;
import io.headroom.grid.InputException;
import io.headroom.result.UnavailableException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into a message and an exit code. */
final class Failures {
  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  static int report(Throwable failure, Terminal terminal) {
    if (Boolean.getBoolean("headroom.debug")) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.note(trace.toString().replace("\t", "  "));
    }
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
      if (cause instanceof ParameterException usage) {
        terminal.error(describe(usage));
        return Exit.BAD_INPUT;
      }
      if (cause instanceof InputException || cause instanceof SettingsException) {
        terminal.error(String.valueOf(cause.getMessage()));
        return Exit.BAD_INPUT;
      }
      if (cause instanceof UnavailableException) {
        terminal.error(String.valueOf(cause.getMessage()));
        return Exit.UNAVAILABLE;
      }
      if (cause instanceof CancellationException) {
        terminal.note("interrupted");
        return Exit.INTERRUPTED;
      }
      if (cause instanceof OutOfMemoryError) {
        terminal.error(outOfMemory());
        return Exit.FAILURE;
      }
      cause = cause.getCause();
    }
    terminal.error(
        "a fault in Headroom: "
            + failure
            + "\nRun with JAVA_OPTS=-Dheadroom.debug=true for the details to report.");
    return Exit.FAILURE;
  }

  private static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory with a heap of %d MB. Allow more, such as with JAVA_OPTS=-Xmx%dg."
        .formatted(megabytes, megabytes / 512 + 1);
  }

  private static String describe(ParameterException usage) {
    String command = usage.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(usage.getMessage());
    if (usage instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      List<String> near = unmatched.getSuggestions();
      String kind =
          unmatched.isUnknownOption()
              ? "option"
              : usage.getCommandLine().getParent() == null ? "command" : "further argument";
      message = "%s has no %s '%s'.".formatted(command, kind, word);
      if (!near.isEmpty()) {
        message += " Did you mean " + String.join(" or ", near.stream().limit(3).toList()) + "?";
      }
    }
    return message + "\nSee '" + command + " --help'.";
  }
}
