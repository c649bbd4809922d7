package io.headroom.cli.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Standard output for results; standard error for progress, warnings and errors. Thread-safe. */
public final class Terminal {
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int PROGRESS_WIDTH = 79;

  private final OutputStream out;
  private final PrintStream err;
  private final Charset charset;
  private final boolean interactive;
  private volatile Set<String> options = Set.of();
  private volatile String interruptHint = "";
  private int progressLength;
  private long drawnAt;

  /** A terminal on these streams, which shows progress if it is interactive. */
  public Terminal(OutputStream out, OutputStream err, Charset charset, boolean interactive) {
    this.out = out;
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.interactive = interactive;
  }

  /** The process's own. Java cannot tell whether standard error is a terminal; the launcher can. */
  public static Terminal system() {
    String told = System.getProperty("headroom.terminal");
    Console console = told == null ? System.console() : null;
    Charset charset = console != null ? console.charset() : Charset.defaultCharset();
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        System.err,
        charset.equals(US_ASCII) ? UTF_8 : charset,
        console != null || Boolean.parseBoolean(told));
  }

  /** Writes a summary to standard output. */
  public void print(Summary summary) {
    print(withOptions(summary.toString()));
  }

  /** Writes the program's own text, such as help, to standard output as it is. */
  public void print(String text) {
    clearProgress();
    OutputFile.standardOutput(out).write(to -> to.write(text.getBytes(charset)));
  }

  /** Shows a line that the next replaces, at most ten times a second, and only on a terminal. */
  public synchronized void progress(Supplier<String> line) {
    if (!interactive || (progressLength > 0 && System.nanoTime() - drawnAt < REDRAW_NANOS)) {
      return;
    }
    String text = Text.visible(line.get());
    text = text.substring(0, Math.min(text.length(), PROGRESS_WIDTH));
    err.print("\r" + text + " ".repeat(Math.max(0, progressLength - text.length())));
    progressLength = Math.max(progressLength, text.length());
    drawnAt = System.nanoTime();
  }

  /** Shows the share of some work that is done as progress. */
  public DoubleConsumer share(String work) {
    return done -> progress(() -> work + ": " + (int) (100 * done) + "%");
  }

  /** Takes the progress line away. */
  public synchronized void clearProgress() {
    if (progressLength > 0) {
      err.print("\r" + " ".repeat(progressLength) + "\r");
      progressLength = 0;
    }
  }

  /** Tells the user something that is no result, terminal or not. It may have several lines. */
  public synchronized void note(String message) {
    clearProgress();
    err.println(
        withOptions(message)
            .lines()
            .map(Text::visible)
            .collect(Collectors.joining(System.lineSeparator())));
  }

  public void warn(String message) {
    note("warning: " + message);
  }

  public void error(String message) {
    note("error: " + message);
  }

  /** Tells which options the running command has. */
  public void knowOptions(Set<String> names) {
    options = Set.copyOf(names);
  }

  /** The library names a setting in backticks; here it becomes the option, where there is one. */
  public String withOptions(String message) {
    return message.indexOf('`') < 0
        ? message
        : Pattern.compile("`([a-z-]+)([^`\\n]*)`")
            .matcher(message)
            .replaceAll(name -> options.contains("--" + name.group(1)) ? "--$1$2" : "$0");
  }

  /** Sets what the user is told if the process is stopped from now on; empty for nothing. */
  public void onInterrupt(String hint) {
    interruptHint = hint;
  }

  /** Gives that hint, once. */
  public synchronized void interrupted() {
    if (!interruptHint.isEmpty()) {
      note("Interrupted. " + interruptHint);
      interruptHint = "";
    }
  }

  OutputStream out() {
    return out;
  }
}
