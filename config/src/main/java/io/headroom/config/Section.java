package io.headroom.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the values of one HOCON block, and words each fault with the place that it came from. */
final class Section {
  private final Config config;
  private final String prefix;

  Section(Config config, String path) {
    this.config = config;
    this.prefix = path + ".";
  }

  boolean has(String key) {
    return config.hasPath(prefix + key);
  }

  String text(String key) {
    return get(key, config::getString, "text");
  }

  Optional<String> optionalText(String key) {
    return has(key) ? Optional.of(text(key)) : Optional.empty();
  }

  /** Every value of the block that is set, by its key. */
  Map<String, String> texts() {
    Map<String, String> texts = new TreeMap<>();
    for (String key : config.getObject(prefix.substring(0, prefix.length() - 1)).keySet()) {
      optionalText(key).ifPresent(text -> texts.put(key, text));
    }
    return texts;
  }

  boolean flag(String key) {
    return get(key, config::getBoolean, "on or off");
  }

  double number(String key) {
    double value = get(key, config::getDouble, "a number");
    if (Double.isNaN(value)) {
      throw fault(key, "a number");
    }
    return value;
  }

  double share(String key) {
    double value = number(key);
    if (value < 0 || value > 1) {
      throw fault(key, "a number from 0 to 1");
    }
    return value;
  }

  OptionalDouble optionalNumber(String key) {
    return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
  }

  OptionalDouble optionalPositive(String key) {
    OptionalDouble value = optionalNumber(key);
    if (value.isPresent() && !(value.getAsDouble() > 0 && Double.isFinite(value.getAsDouble()))) {
      throw fault(key, "a number above 0");
    }
    return value;
  }

  int whole(String key, int min, int max) {
    String expected = "a whole number from " + min + " to " + max;
    double value = get(key, config::getDouble, expected);
    if (value != Math.rint(value) || value < min || value > max) {
      throw fault(key, expected);
    }
    return (int) value;
  }

  Duration duration(String key) {
    String expected = "a positive duration, such as 30s";
    // HOCON would take a bare number for milliseconds, which nobody means by a time limit of 60.
    String text = get(key, config::getString, expected).strip();
    Config unit =
        ConfigValueFactory.fromAnyRef(text.matches(".*[\\d.]") ? text + "s" : text).atKey("time");
    Duration value = get(key, path -> unit.getDuration("time"), expected);
    if (value.isNegative() || value.isZero()) {
      throw fault(key, expected);
    }
    return value;
  }

  Optional<Path> optionalPath(String key) {
    try {
      return has(key) ? Optional.of(Path.of(text(key))) : Optional.empty();
    } catch (InvalidPathException e) {
      throw fault(key, "a file name");
    }
  }

  <E extends Enum<E>> E choice(String key, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text(key))) {
        return constant;
      }
    }
    throw fault(
        key,
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", ", "one of ", "")));
  }

  SettingsException fault(String key, String expected) {
    if (!has(key)) {
      return new SettingsException(prefix + key + " is not set, but must be " + expected);
    }
    ConfigValue value = config.getValue(prefix + key);
    return new SettingsException(
        "%s: %s is %s, but must be %s"
            .formatted(value.origin().description(), prefix + key, value.unwrapped(), expected));
  }

  private <T> T get(String key, Function<String, T> getter, String expected) {
    try {
      return getter.apply(prefix + key);
    } catch (ConfigException e) {
      throw fault(key, expected);
    }
  }
}
