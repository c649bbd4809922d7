package io.headroom.cli;

import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the shell completion script. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(headroom completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public int run(Invocation invocation) {
    invocation.terminal().print(AutoComplete.bash("headroom", Main.commandLine()));
    return Exit.OK;
  }
}
