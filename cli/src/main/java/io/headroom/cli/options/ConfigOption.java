package io.headroom.cli.options;

import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.grid.InputException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The settings file. */
public final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "HOCON settings. Options override them.")
  @Nullable Path file;

  private @Nullable Settings settings;

  /** The defaults, then the file, then each of these options that stands for a setting. */
  Settings settings(List<OptionSpec> options) {
    Settings all = file == null ? Settings.defaults() : Settings.read(file);
    for (OptionSpec option : options) {
      Object value = option.getValue();
      Setting setting =
          value != null && option.userObject() instanceof Field field
              ? field.getAnnotation(Setting.class)
              : null;
      if (setting != null) {
        try {
          all = all.with(setting.value(), value);
        } catch (SettingsException e) {
          throw new InputException(
              String.valueOf(e.getMessage())
                  .replace("option: headroom." + setting.value(), option.longestName()),
              e);
        }
      }
    }
    settings = all;
    return all;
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
