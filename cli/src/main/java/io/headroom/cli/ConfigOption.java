package io.headroom.cli;

import io.headroom.config.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings file. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "HOCON settings. Options override them.")
  @Nullable Path file;

  /** The defaults, then the file, then these options. */
  Settings settings(Overrides.Source... options) {
    Overrides overrides = new Overrides(file == null ? Settings.defaults() : Settings.read(file));
    for (Overrides.Source source : options) {
      source.addTo(overrides);
    }
    return overrides.settings();
  }
}
