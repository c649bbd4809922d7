package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(name = "map", description = "How much could each bus take on its own?")
final class MapCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("map is not built yet");
  }
}
