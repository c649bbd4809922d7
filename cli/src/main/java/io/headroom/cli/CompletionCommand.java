package io.headroom.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the shell completion script. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(headroom completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    invocation.terminal().print(AutoComplete.bash("headroom", Main.commandLine()));
    return Exit.OK;
  }
}
