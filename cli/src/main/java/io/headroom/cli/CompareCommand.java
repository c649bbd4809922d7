package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(name = "compare", description = "How do the paper's four methods do on this study?")
final class CompareCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("compare is not built yet");
  }
}
