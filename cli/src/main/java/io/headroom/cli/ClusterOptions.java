package io.headroom.cli;

import io.headroom.cli.output.Terminal;
import io.headroom.config.Settings;
import io.headroom.engine.Headroom;
import picocli.CommandLine.Command;

/** Where the agents run. */
@Command
final class ClusterOptions implements Overrides.Source {
  @Override
  public void addTo(Overrides overrides) {}

  /** Starts the engine as the settings say. */
  Headroom start(Settings settings, Terminal terminal) {
    return Headroom.start(settings);
  }
}
