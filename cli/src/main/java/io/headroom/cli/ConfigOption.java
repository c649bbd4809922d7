package io.headroom.cli;

import io.headroom.config.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings file. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "HOCON settings. Options override them.")
  @Nullable Path file;

  private @Nullable Settings settings;

  /** The defaults, then the file, then these options. */
  Settings settings(Overrides.Source... options) {
    Overrides overrides = new Overrides(file == null ? Settings.defaults() : Settings.read(file));
    for (Overrides.Source source : options) {
      source.addTo(overrides);
    }
    settings = overrides.settings();
    return settings;
  }

  /** The files that the settings name, once they are read. */
  List<Path> namedFiles() {
    if (settings == null) {
      return List.of();
    }
    return Stream.of(
            settings.solver().scsLibrary(),
            settings.rounds().checkpoint(),
            settings.cluster().assignment(),
            settings.network().keyStore(),
            settings.network().trustStore())
        .flatMap(Optional::stream)
        .toList();
  }
}
