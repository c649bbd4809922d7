package io.headroom.cli;

import picocli.CommandLine.Command;

@Command(
    name = "schedule",
    description = "What may each site feed in at each time, and how much is curtailed?")
final class ScheduleCommand extends Subcommand {
  @Override
  int run(Invocation invocation) {
    throw new UnsupportedOperationException("schedule is not built yet");
  }
}
