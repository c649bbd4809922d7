package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(name = "node", description = "Hosts bus agents at a substation.")
final class NodeCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("node is not built yet");
  }
}
