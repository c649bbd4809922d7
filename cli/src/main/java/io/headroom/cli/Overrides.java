package io.headroom.cli;

import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.grid.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Lays the options that were given over the settings. */
final class Overrides {
  /** A group of options that stand for settings. */
  interface Source {
    void addTo(Overrides overrides);
  }

  private Settings settings;

  Overrides(Settings settings) {
    this.settings = settings;
  }

  /** Sets a key such as {@code solve.max-rounds}, unless its option was not given. */
  void set(String key, @Nullable Object value) {
    if (value == null) {
      return;
    }
    try {
      settings = settings.with(key, value instanceof Path ? value.toString() : value);
    } catch (SettingsException e) {
      String option = "--" + key.substring(key.lastIndexOf('.') + 1);
      throw new InputException(
          String.valueOf(e.getMessage()).replace("option: headroom." + key, option), e);
    }
  }

  Settings settings() {
    return settings;
  }
}
