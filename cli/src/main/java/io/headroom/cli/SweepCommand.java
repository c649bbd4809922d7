package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(name = "sweep", description = "How does the answer move with one option?")
final class SweepCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("sweep is not built yet");
  }
}
