package io.headroom.cli.options;

import picocli.CommandLine.Option;

/** One command. Its exceptions become a message and an exit code in {@link Failures}. */
public abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  /** Does the work and returns the exit code. */
  public abstract int run(Invocation invocation);
}
