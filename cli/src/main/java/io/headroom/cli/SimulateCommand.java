package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate", description = "Solves over a simulated network with delays and faults.")
final class SimulateCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("simulate is not built yet");
  }
}
